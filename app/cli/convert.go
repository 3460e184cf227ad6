package cli

import (
	"context"
	"flag"
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/format"
)

var convertCommand = command{
	name:     "convert",
	operands: []string{"IN", "OUT"},
	brief:    "write a net in another format",
	about: `Reads IN and writes it to OUT in the format of OUT's extension. A net without
coordinates is laid out first. Warnings say what was left out or changed.

` + formatList(),
	example: "sluice convert cell.pnml cell.svg",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags)
		return func(ctx context.Context, c *console, operands []string) error {
			return convert(ctx, c, l, operands[0], operands[1])
		}
	},
}

func formatList() string {
	var lines []string
	for _, f := range format.Formats() {
		ways := "in, out"
		if !f.Reads {
			ways = "out"
		} else if !f.Writes {
			ways = "in"
		}
		lines = append(lines, fmt.Sprintf("  %-6s %-8s %s: %s", f.Extension, ways, f.Name, f.About))
	}
	return strings.Join(lines, "\n")
}

type convertReport struct {
	Output      string   `json:"output"`
	Places      int      `json:"places"`
	Transitions int      `json:"transitions"`
	Warnings    []string `json:"warnings"`
}

func convert(ctx context.Context, c *console, l *limits, in, out string) error {
	if extensionOf(out) == ".png" {
		return (&exportJob{limits: l}).run(ctx, c, in, out)
	}
	if err := checkOutput(out); err != nil {
		return err
	}
	net, readWarnings, err := c.readNet(ctx, in)
	if err != nil {
		return err
	}
	ctx, stop := l.start(ctx)
	defer stop()
	if err := ensureDrawn(ctx, net); err != nil {
		return err
	}
	writeWarnings, err := c.writeNet(out, net)
	if err != nil {
		return err
	}
	report := convertReport{out, len(net.Places), len(net.Transitions), append(append([]string{}, readWarnings...), writeWarnings...)}
	return c.report(report, func(p *page) {
		p.paragraph(fmt.Sprintf("Wrote %s: %s and %s.", out, count(report.Places).Of("place"), count(report.Transitions).Of("transition")))
	})
}
