package cli

import (
	"context"
	"errors"
	"flag"
	"strconv"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
)

var graphCommand = command{
	name:     "graph",
	operands: []string{"FILE", "OUT"},
	brief:    "draw the reachability graph or tree",
	about: `Writes the reachability graph, or for an unbounded net the tree with ω, as .svg or .dot.
A large one is drawn outward from the initial marking, as far as --nodes allows.`,
	example: "sluice graph cell.pnml markings.dot --nodes 300",
	define: func(flags *flag.FlagSet) action {
		const mostNodes = 10_000
		limits, nodes := timeoutFlag(flags).withMemoryFlag(flags), 100
		flags.Func("nodes", "draw at most `N` markings (default: 100)", func(text string) (err error) {
			if nodes, err = strconv.Atoi(text); err != nil || nodes < 1 || nodes > mostNodes {
				return errors.New("give a whole number from 1 to 10000")
			}
			return nil
		})
		return func(ctx context.Context, c *console, operands []string) error {
			if _, err := format.WriteGraph(operands[1], &figure.Graph{}); err != nil {
				return err
			}
			net, atlas, err := ask(ctx, c, operands[0], limits, engine.NewAtlas)
			if err != nil {
				return err
			}
			graph := atlas.Picture(net.Initial(), nodes)
			data, err := format.WriteGraph(operands[1], graph)
			if err == nil {
				err = writeFile(operands[1], data)
			}
			if err != nil {
				return err
			}
			return c.report(graph, func(p *page) { p.paragraph(graph.Summary + " Wrote " + operands[1] + ".") })
		}
	},
}
