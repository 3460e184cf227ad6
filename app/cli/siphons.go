package cli

import (
	"flag"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var siphonsCommand = command{
	name:     "siphons",
	operands: []string{"FILE"},
	brief:    "list the minimal siphons",
	about: `Lists the minimal siphons of any net, the strict ones first. In a cell each comes
with its thieves: the operations outside it that hold its resources. A strict siphon
is elementary, or dependent: its tokens then change as a sum of elementary ones' do.`,
	example: "sluice siphons cell.pnml",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags).withSiphonFlag(flags)
		return orSiphonCheck(flags, l, answering(l, engine.Siphons, writeSiphons))
	},
}

func writeSiphons(p *page, net *petri.Net, list *engine.SiphonList) {
	p.paragraph(list.Summary)
	if len(list.Siphons) > 0 {
		p.gap()
	}
	names := labelsOf(net)
	for _, siphon := range list.Siphons {
		kind := "not strict"
		switch {
		case siphon.Elementary:
			kind = "strict, elementary"
		case siphon.Relation != "":
			kind = "strict, " + siphon.Dependence + "ly dependent"
		case siphon.Strict:
			kind = "strict"
		}
		p.row(siphon.Name, kind, names.list(siphon.Places))
		if len(siphon.Thieves) > 0 {
			p.row("", "  thieves", net.Sum(siphon.Thieves))
		}
		if siphon.Relation != "" {
			p.row("", "  relation", siphon.Relation)
		}
	}
	p.paragraph(list.Caveat)
}
