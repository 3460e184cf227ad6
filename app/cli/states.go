package cli

import (
	"flag"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var statesCommand = command{
	name:     "states",
	operands: []string{"FILE"},
	brief:    "count the reachable markings and edges",
	about: `Counts the reachable markings and the edges between them, and does no further work.
It needs less time and memory than analyze.`,
	example: "sluice states cell.pnml --memory 8G --json",
	define: func(flags *flag.FlagSet) action {
		return answering(timeoutFlag(flags).withMemoryFlag(flags).withEngineFlag(flags), engine.States, func(p *page, _ *petri.Net, s *engine.StateCount) {
			p.paragraph(s.Summary)
		})
	},
}
