package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A StructurePart is one of the things that Structure can find. Its value names it for people.
type StructurePart string

// The parts of a StructureReport.
const (
	ClassesPart    StructurePart = "Classes"
	PSemiflowsPart StructurePart = "P-semiflows"
	TSemiflowsPart StructurePart = "T-semiflows"
	TrapsPart      StructurePart = "Minimal traps"
	MatrixPart     StructurePart = "Incidence matrix"
)

// A StructureReport holds what a net's arcs say about it. A part that was not asked for is nil.
type StructureReport struct {
	Classes    *ClassList `json:"classes,omitempty"`
	PSemiflows *SetList   `json:"p_semiflows,omitempty"`
	TSemiflows *SetList   `json:"t_semiflows,omitempty"`
	Traps      *SetList   `json:"traps,omitempty"`
	Matrix     *Matrix    `json:"matrix,omitempty"`
}

// Structure finds the given parts, each with an equal share of the time that is left.
// Options.SiphonLimit bounds each list.
func Structure(ctx context.Context, net *petri.Net, o Options, parts ...StructurePart) (*StructureReport, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	report, limit := &StructureReport{}, o.siphonLimits().Siphons
	for i, part := range parts {
		if o.Progress != nil {
			o.Progress(Progress{Stage: string(part)})
		}
		ctx, cancel := clock.Share(ctx, 1/float64(len(parts)-i))
		switch part {
		case ClassesPart:
			report.Classes = classesOf(ctx, rules)
		case PSemiflowsPart:
			report.PSemiflows = pSemiflowsOf(ctx, rules, limit)
		case TSemiflowsPart:
			report.TSemiflows = tSemiflowsOf(ctx, rules, limit)
		case TrapsPart:
			report.Traps = trapsOf(ctx, rules, limit)
		case MatrixPart:
			report.Matrix = matrixOf(rules)
		default:
			err = fmt.Errorf("a net's structure has no part %q", part)
		}
		if cancel(); err != nil {
			return nil, err
		}
	}
	return report, nil
}

// arcCaveat joins the sentences for the kinds of arc that the net has.
func arcCaveat(net *petri.Net, inhibitor, reset string) string {
	if firstArc(net, petri.Inhibitor) == nil {
		inhibitor = ""
	}
	if firstArc(net, petri.Reset) == nil {
		reset = ""
	}
	return strings.TrimSpace(inhibitor + " " + reset)
}

func firstArc(net *petri.Net, kind petri.ArcKind) *petri.Arc {
	if i := slices.IndexFunc(net.Arcs, func(a petri.Arc) bool { return a.Kind == kind }); i >= 0 {
		return &net.Arcs[i]
	}
	return nil
}
