package symbolic

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// largestTerm keeps weighted sums of counts within 64 bits.
const largestTerm = 1 << 16

// A slack is a monitor whose count is bound less a weighted sum of other places' counts.
type slack struct {
	place   petri.PlaceIndex
	weights []petri.Flow
	bound   int64
}

// slacksOf returns the net's monitors if the tokens and arcs of each show that it does just what its
// note says, and otherwise nil. Such a monitor blocks a firing exactly when that would break its inequality.
func slacksOf(rules *petri.Rules) []slack {
	var slacks []slack
	at := rules.Net.Index().Places
	for p, place := range rules.Net.Places {
		if place.Monitor == nil {
			continue
		}
		s, weights := slack{place: petri.PlaceIndex(p), bound: place.Tokens}, map[petri.PlaceIndex]int64{}
		for _, term := range place.Monitor.Terms {
			counted, known := at[term.Place]
			if !known || rules.Net.Places[counted].Monitor != nil || weights[counted] != 0 || !small(term.Weight) || !small(rules.Net.Places[counted].Tokens) {
				return nil
			}
			s.weights, weights[counted] = append(s.weights, petri.Flow{Place: counted, Weight: term.Weight}), term.Weight
			s.bound += term.Weight * rules.Net.Places[counted].Tokens
		}
		weights[s.place] = 1
		if !rules.Plain || place.Tokens > math.MaxInt32 || slices.ContainsFunc(rules.Of, func(rule petri.Rule) bool { return !offsets(rule, s.place, weights) }) {
			return nil
		}
		slacks = append(slacks, s)
	}
	return slacks
}

func small(n int64) bool { return -largestTerm <= n && n <= largestTerm }

// offsets reports whether a rule keeps the weighted sum, and does not both take from the monitor and give to it.
func offsets(rule petri.Rule, monitor petri.PlaceIndex, weights map[petri.PlaceIndex]int64) bool {
	var sum int64
	for _, f := range rule.Change() {
		if weights[f.Place] != 0 && max(f.Weight, -f.Weight) > math.MaxInt32 {
			return false
		}
		sum += weights[f.Place] * f.Weight
	}
	touches := func(f petri.Flow) bool { return f.Place == monitor }
	return sum == 0 && !(slices.ContainsFunc(rule.Takes, touches) && slices.ContainsFunc(rule.Gives, touches))
}

// An interval is a closed range of sums.
type interval struct{ low, high int64 }

// A sum is a weight for each level, with what is known of it below each node.
type sum struct {
	*forest
	weights []int64
	// offset is the sum at the initial marking, from which the edges count.
	offset int64
	ranges map[node]interval
	// kept holds, for a node, each range of bounds that is known to keep the same part of it.
	kept map[node][]keeping
}

type keeping struct {
	bounds interval
	part   node
}

func (s *Space) sumOf(weights []petri.Flow) *sum {
	u := &sum{forest: s.forest, weights: make([]int64, len(s.placeAt)), ranges: map[node]interval{terminal: {}}, kept: map[node][]keeping{}}
	for _, f := range weights {
		if !small(f.Weight) || s.levelOf[f.Place] < 0 || s.initial[f.Place] > math.MaxInt32 {
			s.err = errRange
			break
		}
		u.weights[s.levelOf[f.Place]] = f.Weight
		u.offset += f.Weight * s.initial[f.Place]
	}
	return u
}

func (u *sum) rangeOf(level int, n node) interval {
	r, known := u.ranges[n]
	if known {
		return r
	}
	r = interval{math.MaxInt64, math.MinInt64}
	for _, e := range u.edges(n) {
		below, here := u.rangeOf(level+1, e.child), u.weights[level]*int64(e.value)
		r = interval{min(r.low, here+below.low), max(r.high, here+below.high)}
	}
	u.ranges[n] = r
	return r
}

// atMost returns the part of n whose sum is within bound, and all the bounds that give that part (Abío et al.).
func (u *sum) atMost(level int, n node, bound int64) keeping {
	const far = math.MaxInt64 / 2
	switch r := u.rangeOf(level, n); {
	case bound < r.low || u.err != nil:
		return keeping{interval{-far, r.low - 1}, empty}
	case bound >= r.high:
		return keeping{interval{r.high, far}, n}
	}
	at, found := slices.BinarySearchFunc(u.kept[n], bound, func(k keeping, bound int64) int {
		return int(min(1, max(0, k.bounds.low-bound)) - min(1, max(0, bound-k.bounds.high)))
	})
	if found {
		return u.kept[n][at]
	}
	mark, bounds := len(u.scratch), interval{-far, far}
	for _, e := range u.edges(n) {
		here := u.weights[level] * int64(e.value)
		below := u.atMost(level+1, e.child, bound-here)
		u.push(e.value, below.part)
		bounds = interval{max(bounds.low, below.bounds.low+here), min(bounds.high, below.bounds.high+here)}
	}
	k := keeping{bounds, u.pop(mark)}
	u.kept[n] = slices.Insert(u.kept[n], at, k)
	return k
}

// AtMost returns the markings of the set whose weighted sum is at most bound.
func (s *Space) AtMost(set Set, weights []petri.Flow, bound int64) Set {
	if set.root == empty {
		return set
	}
	u := s.sumOf(weights)
	return Set{u.atMost(0, set.root, bound-u.offset).part}
}
