package control

import (
	"fmt"
	"math/big"

	"github.com/sluice-petri/sluice/engine/petri"
)

const monitorPrefix = "V"

// withMonitors returns a copy of the net with a monitor for each constraint, after its other places.
// A monitor holds the slack of its constraint, so its arcs offset each change to the sum.
func withMonitors(rules *petri.Rules, policy string, constraints []constraint) (*petri.Net, error) {
	net := rules.Net.Clone()
	ids, initial := net.IDSource(), net.Initial()
	changes := make([][]petri.Flow, len(rules.Of))
	for t, rule := range rules.Of {
		changes[t] = rule.Change()
	}
	for _, c := range constraints {
		note := &petri.Monitor{
			Terms: net.Terms(c.Weights), Bound: c.Bound, Policy: policy, Reason: c.Reason,
			Siphon: net.PlaceIDs(c.Siphon), Thieves: net.Terms(c.Thieves),
		}
		weights := make([]int64, len(initial))
		var start []petri.Flow
		for _, f := range c.Weights {
			weights[f.Place], start = f.Weight, append(start, petri.Flow{Place: f.Place, Weight: initial[f.Place]})
		}
		tokens, fits := slack(c.Bound, weights, start)
		if !fits || tokens < 0 {
			return nil, fmt.Errorf("no monitor can start with %s: it is broken from the start, or needs more than 64 bits", net.Inequality(note))
		}
		monitor := petri.PlaceIndex(len(net.Places))
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: ids.Next(monitorPrefix)}, Tokens: tokens, Monitor: note})
		for t, change := range changes {
			gain, fits := slack(0, weights, change)
			if !fits {
				return nil, fmt.Errorf("the monitor for %s needs an arc weight past 64 bits", net.Inequality(note))
			}
			if gain == 0 {
				continue
			}
			arc := petri.Arc{ID: ids.Next("a"), Kind: petri.Output, Place: monitor, Transition: petri.TransitionIndex(t), Weight: gain}
			if gain < 0 {
				arc.Kind, arc.Weight = petri.Input, -gain
			}
			net.Arcs = append(net.Arcs, arc)
		}
	}
	return net, nil
}

// slack returns bound less the weighted sum of tokens, and whether it and its negation fit in 64 bits.
func slack(bound int64, weights []int64, tokens []petri.Flow) (int64, bool) {
	var left, term big.Int
	left.SetInt64(bound)
	for _, f := range tokens {
		if weights[f.Place] != 0 {
			left.Sub(&left, term.Mul(big.NewInt(weights[f.Place]), big.NewInt(f.Weight)))
		}
	}
	return left.Int64(), left.BitLen() < 64
}
