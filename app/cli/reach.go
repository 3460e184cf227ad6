package cli

import (
	"context"
	"flag"
	"fmt"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var reachCommand = command{
	name:     "reach",
	operands: []string{"FILE", "CONDITIONS"},
	brief:    "say whether a marking that meets some conditions can be reached",
	about: `Searches for a marking that meets all the linear conditions, parted by commas, and
gives a shortest firing sequence to it. "No" rests on a finished search, the reachability
tree or the state equation. After a limit or Ctrl-C the answer is "unknown".`,
	example: "sluice reach cell.pnml 'p3 >= 2, p7 = 0'",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags).withMemoryFlag(flags)
		return func(ctx context.Context, c *console, operands []string) error {
			return answering(l, func(ctx context.Context, net *petri.Net, o engine.Options) (*engine.Reachability, error) {
				conditions, err := net.ParseLimits(operands[1])
				if err != nil {
					return nil, fmt.Errorf("the conditions %q: %w", operands[1], err)
				}
				return engine.Reach(ctx, net, conditions, o)
			}, writeReachability)(ctx, c, operands)
		}
	},
}

func writeReachability(p *page, net *petri.Net, r *engine.Reachability) {
	p.paragraph(r.Summary)
	p.gap()
	p.row("Reachable", string(r.Reachable))
	p.rowIf("To get there, fire", labelsOf(net).list(r.Witness))
	if r.Reachable == petri.Yes {
		p.row("Marking", net.Sum(r.Marking))
	}
	p.rowIf("Stopped", r.Stopped)
	p.paragraph(r.Evidence)
}
