package petri

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A Limit asks that the sum of Terms stay at or below Bound. Terms names each place once,
// and is shared between copies of a net, so it is replaced and never changed.
type Limit struct {
	Terms []Term `json:"terms"`
	Bound int64  `json:"bound"`
}

// equal reports whether two limits have the same bound and terms, in whatever order.
func (l Limit) equal(other Limit) bool {
	return l.Bound == other.Bound && len(l.Terms) == len(other.Terms) &&
		!slices.ContainsFunc(l.Terms, func(term Term) bool { return !slices.Contains(other.Terms, term) })
}

// AddLimits adds those of the limits that n does not have yet.
func (n *Net) AddLimits(limits ...Limit) {
	for _, l := range limits {
		if !slices.ContainsFunc(n.Limits, l.equal) {
			n.Limits = append(n.Limits, l)
		}
	}
}

// FormatLimit writes l so that ParseLimits reads it back, such as `2 p3 + "Robot 1" ≤ 4`.
// A limit without a positive weight is turned round, as in "p1 ≥ 2".
func (n *Net) FormatLimit(l Limit) string {
	terms, relation, bound := l.Terms, " ≤ ", l.Bound
	if !slices.ContainsFunc(terms, func(term Term) bool { return term.Weight > 0 }) {
		terms, relation, bound = slices.Clone(terms), " ≥ ", -bound
		for i := range terms {
			terms[i].Weight = -terms[i].Weight
		}
	}
	return writeSum(terms, n.placeNames().spell) + relation + strconv.FormatInt(bound, 10)
}

// check makes sure that l is about the given places, and that it can be negated.
func (l Limit) check(places map[ID]PlaceIndex) error {
	if len(l.Terms) == 0 {
		return errors.New("names no place")
	}
	if l.Bound == math.MinInt64 {
		return errors.New("has a bound that 64 bits cannot negate")
	}
	seen := make(map[ID]bool, len(l.Terms))
	for _, term := range l.Terms {
		switch _, known := places[term.Place]; {
		case !known:
			return fmt.Errorf("names %q, which is not a place of the net", term.Place)
		case seen[term.Place]:
			return fmt.Errorf("names %q twice", term.Place)
		case term.Weight == 0 || term.Weight == math.MinInt64:
			return fmt.Errorf("gives %q the weight %d; a weight is not 0, and lies within ±(2^63 − 1)", term.Place, term.Weight)
		}
		seen[term.Place] = true
	}
	return nil
}

// limitsWithout takes the dropped places out of limits, and leaves out a limit that has no other.
func limitsWithout(limits []Limit, drop func(ID) bool) []Limit {
	var kept []Limit
	for _, l := range limits {
		l.Terms = slices.DeleteFunc(slices.Clone(l.Terms), func(term Term) bool { return drop(term.Place) })
		if len(l.Terms) > 0 {
			kept = append(kept, l)
		}
	}
	return kept
}
