package cli

import (
	"context"
	"flag"
	"fmt"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// maxMatrixCells bounds the matrix as text, which has every zero in it.
const maxMatrixCells = 1_000_000

var structureCommand = command{
	name:     "structure",
	operands: []string{"FILE"},
	brief:    "give the classes, semiflows, traps and incidence matrix",
	about: `Says whether a net is ordinary, pure, a state machine, a marked graph, free choice and
conservative, with a reason for each "no". Lists its minimal P- and T-semiflows, in
exact arithmetic, and its minimal traps.`,
	example: "sluice structure cell.pnml --matrix",
	define: func(flags *flag.FlagSet) action {
		l := timeoutFlag(flags)
		matrix := flags.Bool("matrix", false, "also give the incidence matrix")
		l.withListFlag(flags, "max-listed", "list at most `N` semiflows of each kind, and as many traps (default: 10000)")
		return answering(l, func(ctx context.Context, net *petri.Net, o engine.Options) (*engine.StructureReport, error) {
			parts := []engine.StructurePart{engine.ClassesPart, engine.PSemiflowsPart, engine.TSemiflowsPart, engine.TrapsPart}
			if *matrix {
				parts = append([]engine.StructurePart{engine.MatrixPart}, parts...)
			}
			return engine.Structure(ctx, net, o, parts...)
		}, writeStructure)
	},
}

func writeStructure(p *page, net *petri.Net, report *engine.StructureReport) {
	names := labelsOf(net)
	p.paragraph(report.Classes.Summary)
	for _, class := range report.Classes.Classes {
		p.row("", class.Name, string(class.Holds), class.Reason)
	}
	p.paragraph(report.Classes.Caveat)
	for _, list := range []*engine.SetList{report.PSemiflows, report.TSemiflows, report.Traps} {
		p.paragraph(list.Summary)
		for _, set := range list.Sets {
			text := set.Text(func(id petri.ID) string { return names[id] })
			if list == report.Traps && set.Tokens == "0" {
				text += " (empty)"
			}
			p.row("", text)
		}
		p.paragraph(list.Caveat)
	}
	if report.Matrix != nil {
		writeMatrix(p, names, report.Matrix)
	}
}

func writeMatrix(p *page, names labels, m *engine.Matrix) {
	if len(m.Places)*len(m.Transitions) > maxMatrixCells {
		p.paragraph(fmt.Sprintf("The incidence matrix has more than %s entries; --json lists those that are not zero.", count(maxMatrixCells).Grouped()))
		return
	}
	p.paragraph("Incidence matrix:")
	cells := make([]string, 1+len(m.Transitions))
	for column, t := range m.Transitions {
		cells[1+column] = names[t]
	}
	p.row(cells...)
	for row, place := range m.Places {
		cells[0] = names[place]
		for column := range m.Transitions {
			cells[1+column] = fmt.Sprintf("% d", m.At(row, column))
		}
		p.row(cells...)
	}
	p.paragraph(m.Caveat)
}
