package cli

import (
	"context"
	"flag"
	"fmt"
)

var convertCommand = command{
	name:     "convert",
	operands: []string{"IN", "OUT"},
	brief:    "write a net in another format",
	about: `Reads IN and writes it to OUT in the format of OUT's extension, such as .pnml, .dot or
.svg. A net without coordinates is laid out first.`,
	example: "sluice convert cell.pnml cell.svg",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags)
		return func(ctx context.Context, c *console, operands []string) error {
			return convert(ctx, c, l, operands[0], operands[1])
		}
	},
}

type convertReport struct {
	Output      string   `json:"output"`
	Places      int      `json:"places"`
	Transitions int      `json:"transitions"`
	Warnings    []string `json:"warnings"`
}

func convert(ctx context.Context, c *console, l *limits, in, out string) error {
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
