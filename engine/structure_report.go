package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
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

// A SetList holds minimal semiflows or minimal traps, the smallest first.
type SetList struct {
	Summary string    `json:"summary"`
	Sets    []NodeSet `json:"sets"`
	// Complete is false when a limit, which Stopped names, cut the list short.
	Complete bool   `json:"complete"`
	Stopped  string `json:"stopped,omitempty"`
	// Caveat says how inhibitor and reset arcs bear on the list.
	Caveat string `json:"caveat,omitempty"`
}

// A NodeSet is a semiflow or a trap.
type NodeSet struct {
	Nodes []petri.ID `json:"nodes"`
	// Weights follows Nodes. A trap has none.
	Weights []Count `json:"weights,omitempty"`
	// Tokens is the weighted sum of the places' tokens at the start. A T-semiflow has none.
	Tokens Count `json:"tokens,omitempty"`
}

// Text writes s with the given names: a semiflow as in "2 p1 + p2 = 3", and a trap as a list.
func (s NodeSet) Text(name func(petri.ID) string) string {
	terms := make([]string, len(s.Nodes))
	for i, id := range s.Nodes {
		if terms[i] = name(id); s.Weights != nil && s.Weights[i] != "1" {
			terms[i] = string(s.Weights[i]) + " " + terms[i]
		}
	}
	switch {
	case s.Weights == nil:
		return strings.Join(terms, ", ")
	case s.Tokens == "":
		return strings.Join(terms, " + ")
	}
	return strings.Join(terms, " + ") + " = " + string(s.Tokens)
}

// A Matrix is the incidence matrix: what each transition gives to each place, less what it takes.
type Matrix struct {
	Places      []petri.ID `json:"places"`
	Transitions []petri.ID `json:"transitions"`
	// Entries holds those that are not zero, by column and then by row.
	Entries []MatrixEntry `json:"entries"`
	Caveat  string        `json:"caveat,omitempty"`
}

// A MatrixEntry is the change that the transition of a column makes to the place of a row.
type MatrixEntry struct {
	Row    int   `json:"row"`
	Column int   `json:"column"`
	Change int64 `json:"change"`
}

// At returns one entry of the matrix.
func (m *Matrix) At(row, column int) int64 {
	i, found := slices.BinarySearchFunc(m.Entries, row, func(e MatrixEntry, row int) int {
		if e.Column != column {
			return e.Column - column
		}
		return e.Row - row
	})
	if !found {
		return 0
	}
	return m.Entries[i].Change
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

func pSemiflowsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.PSemiflows(ctx, rules, limit)
	list := newSetList("minimal P-semiflow", len(found), limit, stopped)
	for i, flow := range found {
		list.Sets[i] = placeSum(rules.Net, flow)
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs move no tokens, so these sums hold in spite of them.",
		"Reset arcs are left out: a sum over a place that is reset can fall, though it never rises.")
	return list
}

func tSemiflowsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.TSemiflows(ctx, rules, limit)
	list := newSetList("minimal T-semiflow", len(found), limit, stopped)
	for i, flow := range found {
		list.Sets[i] = firingSum(rules.Net, flow)
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs are left out, and may forbid every order of these firings.",
		"Reset arcs are left out: with a transition that resets, these firings may not restore the marking, and others may.")
	return list
}

func trapsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.MinimalTraps(ctx, rules, structure.Limits{Siphons: limit})
	list := newSetList("minimal trap", len(found), limit, stopped)
	for i, trap := range found {
		list.Sets[i] = NodeSet{Nodes: rules.Net.PlaceIDs(trap), Tokens: Count(tokensIn(rules.Net, trap).String())}
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs move no tokens, and are left out.",
		"A reset arc counts as taking from its place, so a marked trap still stays marked.")
	return list
}

func matrixOf(rules *petri.Rules) *Matrix {
	m := &Matrix{Places: []petri.ID{}, Transitions: []petri.ID{}, Entries: []MatrixEntry{}}
	for _, p := range rules.Net.Places {
		m.Places = append(m.Places, p.ID)
	}
	for t, rule := range rules.Of {
		m.Transitions = append(m.Transitions, rules.Net.Transitions[t].ID)
		for _, f := range rule.Change() {
			m.Entries = append(m.Entries, MatrixEntry{Row: int(f.Place), Column: t, Change: f.Weight})
		}
	}
	m.Caveat = arcCaveat(rules.Net, "Inhibitor arcs do not show in the matrix.", "The tokens that a reset arc removes do not show in the matrix.")
	return m
}

func newSetList(noun string, length, limit int, stopped error) *SetList {
	list := &SetList{Sets: make([]NodeSet, length), Complete: stopped == nil, Stopped: limitHit(stopped)}
	if errors.Is(stopped, structure.ErrTooMany) || errors.Is(stopped, structure.ErrTooManySemiflows) {
		list.Stopped = "the limit of " + counted(limit, noun) + " was reached"
		if length < limit {
			list.Stopped = "the partial sums on the way to them passed the limit"
		}
	}
	switch {
	case !list.Complete:
		list.Summary = fmt.Sprintf("Found %s. There may be more, since %s.", counted(length, noun), list.Stopped)
	case length == 0:
		list.Summary = "The net has no " + noun + "."
	default:
		list.Summary = "The net has " + counted(length, noun) + "."
	}
	return list
}

func placeSum(net *petri.Net, v structure.Vector) NodeSet {
	set, tokens := NodeSet{Nodes: []petri.ID{}}, new(big.Int)
	for _, e := range v {
		place := net.Places[e.Index]
		set.Nodes, set.Weights = append(set.Nodes, place.ID), append(set.Weights, Count(e.Value.String()))
		tokens.Add(tokens, new(big.Int).Mul(e.Value, big.NewInt(place.Tokens)))
	}
	set.Tokens = Count(tokens.String())
	return set
}

func firingSum(net *petri.Net, v structure.Vector) (set NodeSet) {
	for _, e := range v {
		set.Nodes, set.Weights = append(set.Nodes, net.Transitions[e.Index].ID), append(set.Weights, Count(e.Value.String()))
	}
	return set
}

func tokensIn(net *petri.Net, places []petri.PlaceIndex) *big.Int {
	tokens := new(big.Int)
	for _, p := range places {
		tokens.Add(tokens, big.NewInt(net.Places[p].Tokens))
	}
	return tokens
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
