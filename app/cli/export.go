package cli

import (
	"context"
	"flag"
	"path/filepath"
	"strings"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/format/raster"
	"github.com/sluice-petri/sluice/engine/format/table"
	"github.com/sluice-petri/sluice/engine/petri"
)

var exportCommand = command{
	name:     "export",
	operands: []string{"FILE", "OUT"},
	brief:    "write a picture, a report, or a supervisor's table or PLC code",
	about: `Writes what OUT's extension stands for: the drawing as .svg, .png or .tex (TikZ), a
report as .html, or the monitors of a controlled net as .st (IEC 61131-3 Structured
Text). With --table it writes the monitors as a table, in .csv or .tex.`,
	example: "sluice export live.pnml monitors.tex --table",
	define: func(flags *flag.FlagSet) action {
		j := &exportJob{limits: timeoutFlag(flags).withMemoryFlag(flags)}
		flags.BoolVar(&j.table, "table", false, "write the supervisor as a table")
		flags.BoolVar(&j.view.HideMonitors, "hide-monitors", false, "leave the monitors out of a picture")
		return func(ctx context.Context, c *console, operands []string) error {
			return j.run(ctx, c, operands[0], operands[1])
		}
	},
}

type exportJob struct {
	limits *limits
	table  bool
	view   figure.View
}

type exporter func(context.Context, *petri.Net) (data []byte, warnings []string, err error)

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// exporterFor returns nil if the command does not write such a file.
func (j *exportJob) exporterFor(out string) (write exporter, drawn bool) {
	switch extension := extensionOf(out); {
	case j.table && (extension == ".csv" || extension == ".tex"):
		return func(_ context.Context, net *petri.Net) ([]byte, []string, error) {
			t, err := engine.SupervisorTable(net)
			if err != nil {
				return nil, nil, err
			}
			data, err := table.Write(out, t)
			return data, table.Warnings(out, t), err
		}, false
	case j.table:
	case extension == ".png":
		return func(ctx context.Context, net *petri.Net) ([]byte, []string, error) {
			return raster.PNG(ctx, net, j.view)
		}, true
	case extension == ".html":
		return func(ctx context.Context, net *petri.Net) ([]byte, []string, error) {
			return engine.HTMLReport(ctx, net, j.limits.options)
		}, true
	case extension == ".svg" || extension == ".tex" || extension == ".st":
		return func(_ context.Context, net *petri.Net) ([]byte, []string, error) {
			return format.WriteView(out, net, j.view)
		}, extension != ".st"
	}
	return nil, false
}

func (j *exportJob) run(ctx context.Context, c *console, in, out string) error {
	write, drawn := j.exporterFor(out)
	if write == nil {
		return usagef("OUT must end in .svg, .png, .tex, .st or .html, or with --table in .csv or .tex")
	}
	if err := checkFolder(out); err != nil {
		return err
	}
	net, readWarnings, err := c.readNet(ctx, in)
	if err != nil {
		return err
	}
	ctx, stop := j.limits.start(ctx)
	defer stop()
	if drawn {
		if err := ensureDrawn(ctx, net); err != nil {
			return err
		}
	}
	data, warnings, err := write(ctx, net)
	if err != nil {
		return err
	}
	c.warn(warnings)
	if err := writeFile(out, data); err != nil {
		return err
	}
	report := convertReport{Output: out, Places: len(net.Places), Transitions: len(net.Transitions), Warnings: append(append([]string{}, readWarnings...), warnings...)}
	return c.report(report, func(p *page) { p.paragraph("Wrote " + out + ".") })
}
