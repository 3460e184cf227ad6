package web

import "io/fs"

// SiteWith returns another version of the site, in which one file has more at its end.
func SiteWith(name, more string) (fs.FS, error) {
	files, err := readSources()
	if err != nil {
		return nil, err
	}
	files[name] = append(files[name], more...)
	return files.assemble()
}
