package engine

import (
	"math/big"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/table"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/plc"
	"github.com/sluice-petri/sluice/engine/petri"
)

// SupervisorTable returns the monitors of a controlled net for table.Write. It fails if there are none.
// An inequality that a monitor's arcs and tokens no longer stand for is marked as edited.
func SupervisorTable(net *petri.Net) (table.Table, error) {
	rules, err := net.Compile()
	if err != nil {
		return table.Table{}, err
	}
	t := table.Table{Columns: []table.Column{
		{Title: "Monitor"}, {Title: "Inequality"}, {Title: "Tokens", Numeric: true}, {Title: "Input transitions"}, {Title: "Output transitions"},
	}}
	index := net.Index()
	for i, p := range net.Places {
		if p.Monitor == nil && p.Pinned != petri.MonitorRole {
			continue
		}
		place, inequality := petri.PlaceIndex(i), ""
		if p.Monitor != nil {
			inequality = net.Inequality(p.Monitor)
			if !standsForInequality(rules, index, place) {
				inequality = "edited since it was " + inequality
			}
		}
		list := func(transitions []petri.TransitionIndex, side func(petri.Rule) []petri.Flow) string {
			var items []string
			for _, transition := range transitions {
				flows, item := side(rules.Of[transition]), net.Transitions[transition].Label()
				if f := flows[slices.IndexFunc(flows, func(f petri.Flow) bool { return f.Place == place })]; f.Weight > 1 {
					item = markup.Integer(f.Weight) + " " + item
				}
				items = append(items, item)
			}
			return strings.Join(items, ", ")
		}
		t.Rows = append(t.Rows, []string{p.Label(), inequality, markup.Integer(p.Tokens),
			list(rules.Producers[i], func(r petri.Rule) []petri.Flow { return r.Gives }),
			list(rules.Consumers[i], func(r petri.Rule) []petri.Flow { return r.Takes })})
	}
	if t.Rows == nil {
		return t, plc.ErrNoMonitors
	}
	return t, nil
}

// standsForInequality reports whether a monitor's tokens and the sum that it limits always add up to its bound.
func standsForInequality(rules *petri.Rules, index petri.Index, monitor petri.PlaceIndex) bool {
	note := rules.Net.Places[monitor].Monitor
	weights := map[petri.PlaceIndex]int64{monitor: 1}
	for _, term := range note.Terms {
		place, found := index.Places[term.Place]
		if !found {
			return false
		}
		weights[place] += term.Weight
	}
	weighs := func(flows []petri.Flow, want int64) bool {
		var sum, product big.Int
		for _, f := range flows {
			sum.Add(&sum, product.Mul(big.NewInt(weights[f.Place]), big.NewInt(f.Weight)))
		}
		return sum.Cmp(big.NewInt(want)) == 0
	}
	var start []petri.Flow
	for place := range weights {
		start = append(start, petri.Flow{Place: place, Weight: rules.Net.Places[place].Tokens})
	}
	return weighs(start, note.Bound) && !slices.ContainsFunc(rules.Of, func(rule petri.Rule) bool {
		return !weighs(rule.Change(), 0) || slices.ContainsFunc(rule.Resets, func(p petri.PlaceIndex) bool { return weights[p] != 0 })
	})
}
