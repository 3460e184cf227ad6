package cli

import (
	"context"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/snapshot"
)

var snapshotCommand = command{
	name:     "snapshot",
	operands: []string{"FILE"},
	brief:    "say whether an allocation snapshot is deadlocked, or can be",
	about: `Reads the free units, holdings and requests of some processes from JSON. Says whether
they are deadlocked, gives a safe order to finish and the grants that are safe now,
and looks for a schedule that ends in a deadlock.`,
	example: "sluice snapshot assets/snapshots/han.json",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags)
		var options snapshot.Options
		flags.Func("max-markings", "leave out a graph of more than `N` markings (default: 1000000)", func(text string) (err error) {
			if options.MaxMarkings, err = strconv.Atoi(text); err != nil || options.MaxMarkings < 1 {
				return usageError("give a whole number from 1 up")
			}
			return nil
		})
		return func(ctx context.Context, c *console, operands []string) error {
			name, data, err := c.readInput(ctx, operands[0])
			if err != nil {
				return err
			}
			s, err := snapshot.Read(data)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			ctx, stop := l.start(ctx)
			defer stop()
			report, err := snapshot.Analyze(ctx, s, options)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			return c.report(report, func(p *page) { writeSnapshot(p, s, report) })
		}
	},
}

func writeSnapshot(p *page, s *snapshot.Snapshot, r *snapshot.Report) {
	grants := map[bool][]string{}
	for _, g := range r.Grants {
		grants[g.Safe] = append(grants[g.Safe], fmt.Sprintf("%d %s to %s", g.Units, g.Resource, g.Process))
	}
	var fatal []string
	for _, step := range r.Fatal {
		fatal = append(fatal, s.Describe(step))
	}
	p.paragraph(r.Summary)
	p.gap()
	p.row("Deadlocked", string(r.Deadlocked))
	p.row("Can deadlock", string(r.CanDeadlock))
	if r.Markings != nil {
		p.row("Markings", count(*r.Markings).Grouped())
		p.row("  terminal", count(*r.Terminal).Grouped())
	}
	p.rowIf("Graph left out", r.Stopped)
	p.rowIf("Safe order", strings.Join(r.Order, ", "))
	p.rowIf("Never finish", strings.Join(r.Stuck, ", "))
	if len(r.Grants) == 0 {
		p.row("Safe grants", "no request can be met now")
	}
	p.rowIf("Safe grants", strings.Join(grants[true], ", "))
	p.rowIf("Fatal grants", strings.Join(grants[false], ", "))
	p.rowIf("Fatal path", strings.Join(fatal, ", "))
	p.paragraph(r.Evidence)
}
