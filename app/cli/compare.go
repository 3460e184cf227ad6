package cli

import (
	"context"
	"flag"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format/table"
	"github.com/sluice-petri/sluice/engine/petri"
)

var compareCommand = command{
	name:     "compare",
	operands: []string{"FILE"},
	brief:    "try every policy on a net",
	about: `Designs and checks a supervisor with each policy, and gives a row for each. A policy that
does not apply says why. The policies share the time that --timeout allows.`,
	example: "sluice compare cell.pnml -o table.tex",
	define: func(flags *flag.FlagSet) action {
		job := &compareJob{limits: timeoutFlag(flags).withMemoryFlag(flags).withSiphonFlag(flags), demands: demandFlags(flags)}
		flags.Func("o", "also write the table to `OUT`, as .csv or .tex", func(path string) error {
			job.output = path
			_, err := table.Write(path, table.Table{})
			return err
		})
		return job.run
	},
}

type compareJob struct {
	limits  *limits
	demands *demands
	output  string
}

func (j *compareJob) run(ctx context.Context, c *console, operands []string) error {
	_, comparison, err := ask(ctx, c, operands[0], j.limits, j.compare)
	if err != nil {
		return err
	}
	if err := c.report(comparison, func(p *page) { writeComparison(p, comparison) }); err != nil || j.output == "" {
		return err
	}
	c.warn(table.Warnings(j.output, comparison.Table()))
	data, err := table.Write(j.output, comparison.Table())
	if err != nil {
		return err
	}
	return writeFile(j.output, data)
}

func (j *compareJob) compare(ctx context.Context, net *petri.Net, o engine.Options) (*engine.Comparison, error) {
	if err := j.demands.addTo(net); err != nil {
		return nil, err
	}
	o.Improved = nil // one policy's best would outstay its row
	return engine.Compare(ctx, net, j.demands.options, o, nil)
}

func writeComparison(p *page, comparison *engine.Comparison) {
	t := comparison.Table()
	var titles []string
	for _, column := range t.Columns {
		titles = append(titles, column.Title)
	}
	p.row(titles...)
	for _, cells := range t.Rows {
		p.row(cells...)
	}
	for _, row := range comparison.Rows {
		p.paragraph(row.Declined)
		if s := row.Supervisor; s != nil {
			if s.Fewest || s.LowerBound > 0 {
				p.paragraph(row.Policy + ": fewest monitors: " + fewest(s) + ".")
			}
			for _, note := range s.Notes {
				p.paragraph(row.Policy + ": " + note)
			}
		}
	}
}
