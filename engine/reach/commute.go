package reach

import (
	"math/bits"

	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// mostCommuting is the most transitions for which the square table of shortcuts is made.
	mostCommuting = 1 << 12
	// shortcutsFrom is the number of markings at which that table starts to pay.
	shortcutsFrom = 32
)

// A transitionSet has a bit for each transition.
type transitionSet []uint64

func setWords(transitions int) int { return (transitions + 63) / 64 }

func (s transitionSet) add(t int) { s[t/64] |= 1 << (t % 64) }

func (s transitionSet) remove(others transitionSet) {
	for i, word := range others {
		s[i] &^= word
	}
}

func (s transitionSet) each(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// shortcuts returns, for each transition t, the earlier transitions u for which "t, then u"
// can always be fired as "u, then t". Breadth first, that order is tried sooner, so from a
// marking first reached by t, u leads to nothing new and needs no look-up. This is
// Godefroid's sleep set, one step deep. It returns nil if the table is too large, or cannot pay.
func (g *graph) shortcuts() []transitionSet {
	rules := g.rules
	n, places := len(rules.Of), len(rules.Net.Places)
	if n > mostCommuting || g.len() < shortcutsFrom || g.budget.reserve(int64(n+2*places)*int64(8*setWords(n)+24)) != nil {
		return nil
	}
	swaps, takers, drainers := newSets(n, n), newSets(places, n), newSets(places, n)
	earlier := make(transitionSet, setWords(n))
	gain := make([]int64, places)
	for t, rule := range rules.Of {
		if !ordinary(rule) {
			continue
		}
		for _, f := range rule.Gives {
			gain[f.Place] += f.Weight
		}
		for _, f := range rule.Takes {
			gain[f.Place] -= f.Weight
		}
		copy(swaps[t], earlier)
		for _, f := range rule.Gives {
			if gain[f.Place] > 0 {
				swaps[t].remove(takers[f.Place]) // t may be what enabled u
			}
		}
		for _, f := range rule.Takes {
			swaps[t].remove(drainers[f.Place]) // u may disable t
			takers[f.Place].add(t)
			if gain[f.Place] < 0 {
				drainers[f.Place].add(t)
			}
			gain[f.Place] = 0
		}
		for _, f := range rule.Gives {
			gain[f.Place] = 0
		}
		earlier.add(t)
	}
	return swaps
}

// ordinary reports whether a rule only takes and gives.
func ordinary(rule petri.Rule) bool { return len(rule.Inhibitors)+len(rule.Resets) == 0 }

func newSets(count, transitions int) []transitionSet {
	words := setWords(transitions)
	sets, all := make([]transitionSet, count), make(transitionSet, count*words)
	for i := range sets {
		sets[i] = all[i*words : (i+1)*words]
	}
	return sets
}
