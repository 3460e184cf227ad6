package cli

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sluice-petri/sluice/web"
)

const buildsOnce = `After a plain "go install", the first run builds the app with Go into the user's cache.`

var siteCommand = command{
	name:     "site",
	operands: []string{"DIR"},
	brief:    "write the app as a static site",
	about: `Writes the app into DIR as static files, which work under any path of any web server.
DIR is made if need be. Files of the same names are replaced, and others are left alone.

` + buildsOnce,
	example: "sluice site public/sluice",
	define: func(*flag.FlagSet) action {
		return func(ctx context.Context, c *console, operands []string) error {
			if operands[0] == "" {
				return usageError("DIR is empty")
			}
			site, err := web.SiteOrBuild(ctx, c.note)
			if err != nil {
				return err
			}
			return writeSite(c, site, operands[0])
		}
	},
}

type siteReport struct {
	Output string   `json:"output"`
	Files  []string `json:"files"`
}

func writeSite(c *console, site fs.FS, dir string) error {
	report := siteReport{Output: dir, Files: []string{}}
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		if entry.IsDir() {
			return fileError("make the folder", path, os.MkdirAll(path, 0o777))
		}
		data, err := fs.ReadFile(site, name)
		if err != nil {
			return err
		}
		report.Files = append(report.Files, name)
		return writeFile(path, data)
	})
	if err != nil {
		return err
	}
	return c.report(report, func(p *page) {
		p.paragraph(fmt.Sprintf("Wrote %s to %s.", count(len(report.Files)).Of("file"), dir))
	})
}
