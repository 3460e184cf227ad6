package cli

import (
	"flag"
	"slices"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var analyzeCommand = command{
	name:     "analyze",
	operands: []string{"FILE"},
	brief:    "say whether a net is bounded, can deadlock and is live",
	about: `Lists the reachable markings, and says whether the net is bounded, can deadlock, is
live and is reversible. A deadlock or a jam comes with a shortest firing sequence and
the siphons to blame. After a limit or Ctrl-C, what is not settled is "unknown".`,
	example: "sluice analyze cell.pnml --timeout 1m",
	define: func(flags *flag.FlagSet) action {
		details := flags.Bool("details", false, "also list each place's bound and each transition's liveness")
		return answering(timeoutFlag(flags).withMemoryFlag(flags).withEngineFlag(flags), engine.Analyze, func(p *page, net *petri.Net, a *engine.Analysis) {
			names := labelsOf(net)
			writeVerdicts(p, names, a)
			writeSequences(p, names, a)
			if *details {
				writeNodes(p, names, a)
			}
			p.paragraph(a.Evidence)
		})
	},
}

func writeVerdicts(p *page, names labels, a *engine.Analysis) {
	p.paragraph(a.Summary)
	p.gap()
	p.row("Bounded", string(a.Bounded))
	p.row("Deadlock", string(a.Deadlock))
	p.row("Live", string(a.Live))
	p.row("Reversible", string(a.Reversible))
	if a.Bounded == petri.No {
		p.row("Markings", "infinitely many")
		p.row("Unbounded places", names.list(a.Unbounded))
		p.rowIf("Stopped", a.Stopped)
		return
	}
	p.row("Markings", a.States.Grouped())
	p.row("  dead", a.Dead.Grouped())
	p.row("  legal", a.Legal.Grouped())
	p.row("  first bad", a.FirstBad.Grouped())
	p.row("Edges", a.Edges.Grouped())
	p.rowIf("Stopped", a.Stopped)
}

func writeSequences(p *page, names labels, a *engine.Analysis) {
	if len(a.Witness) == 0 && len(a.Guilty) == 0 && a.Jam == nil && a.Pump == nil {
		return
	}
	p.gap()
	p.rowIf("To deadlock, fire", names.list(a.Witness))
	if a.Jam != nil {
		p.rowIf("To jam, fire", names.list(a.Jam.Sequence))
		p.row("Stuck for good", names.list(a.Jam.Stuck))
		for _, siphon := range a.Jam.Blocking {
			p.row("Blocking siphon", names.list(siphon.Places))
		}
	}
	for _, siphon := range a.Guilty {
		p.row("Starved siphon", names.list(siphon.Places))
	}
	if a.Pump != nil {
		p.rowIf("To reach the loop, fire", names.list(a.Pump.Prefix))
		p.row("Loop", names.list(a.Pump.Loop))
		p.row("Places that it fills", names.list(a.Pump.Places))
	}
}

func writeNodes(p *page, names labels, a *engine.Analysis) {
	p.gap()
	p.row("Place", "Bound")
	for _, place := range a.Places {
		bound := place.Bound.Grouped()
		if slices.Contains(a.Unbounded, place.ID) {
			bound = "unbounded"
		}
		p.row(names[place.ID], bound)
	}
	p.gap()
	p.row("Transition", "Fires", "Live")
	for _, t := range a.Transitions {
		p.row(names[t.ID], string(t.Fires), string(t.Live))
	}
}
