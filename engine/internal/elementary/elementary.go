// Package elementary sorts a net's strict minimal siphons into elementary and dependent ones,
// after Li and Zhou.
//
// A siphon's T-vector says how each transition changes its tokens. The elementary siphons'
// vectors are a basis of them all, so each dependent siphon has one relation to the basis.
package elementary

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// effort bounds the operations on words, to a few seconds' worth.
const effort = 100_000_000

// ErrEffort says that the relations between the siphons are too large to work out.
var ErrEffort = errors.New("the search for elementary siphons reached its limit of effort")

// Name returns the name of the siphon at a position in the list of minimal siphons.
func Name(position int) string { return "S" + strconv.Itoa(position+1) }

// A Standing says whether a siphon is elementary or dependent. One that is not strict is neither.
type Standing struct {
	Elementary bool
	// Relation is set for a dependent siphon.
	Relation Relation
}

// A Relation writes a T-vector as a sum of those of elementary siphons, in the order of the list.
type Relation []Share

// A Share is a multiple, not zero, of the siphon at a position in the list.
type Share struct {
	Siphon int
	Times  *big.Rat
}

// Strong reports whether no share is negative.
func (r Relation) Strong() bool {
	return !slices.ContainsFunc(r, func(s Share) bool { return s.Times.Sign() < 0 })
}

// Equation writes the relation of the siphon at a position, such as "S5 = S4 + 2 S6 − S1".
func (r Relation) Equation(position int) string {
	var added, taken []string
	for _, share := range r {
		times, negative := strings.CutPrefix(share.Times.RatString(), "-")
		term := Name(share.Siphon)
		if times != "1" {
			term = times + " " + term
		}
		if negative {
			taken = append(taken, " − "+term)
		} else {
			added = append(added, term)
		}
	}
	return Name(position) + " = " + strings.TrimSpace(strings.Join(added, " + ")+strings.Join(taken, ""))
}

// Classify returns the standing of each siphon, in exact arithmetic. The net's cell may be nil.
// With an error, which is ErrEffort or that of ctx, some strict siphons are left without a standing.
func Classify(ctx context.Context, rules *petri.Rules, c *cell.Cell, siphons []structure.Siphon) ([]Standing, error) {
	transitions := len(rules.Of)
	incidence := make([]vector, len(rules.Net.Places))
	for t, rule := range rules.Of {
		for _, f := range rule.Change() {
			incidence[f.Place] = append(incidence[f.Place], entry{t, big.NewInt(f.Weight)})
		}
	}
	// A vector has a column for each transition, and then one for each siphon that went into it.
	sum, one := newAccumulator(transitions+len(siphons)), big.NewInt(1)
	standings := make([]Standing, len(siphons))
	var echelon []vector
	for _, s := range preferred(c, siphons) {
		if err := clock.Err(ctx); err != nil {
			return standings, err
		}
		for _, p := range siphons[s].Places {
			sum.add(one, incidence[p])
		}
		sum.add(one, vector{{transitions + s, one}})
		for _, row := range echelon {
			if sum.eliminate(row); sum.work > effort {
				return standings, ErrEffort
			}
		}
		rest := sum.take()
		if rest[0].column < transitions {
			standings[s].Elementary, echelon = true, append(echelon, rest)
			continue
		}
		own := rest[slices.IndexFunc(rest, func(e entry) bool { return e.column == transitions+s })]
		own.value.Neg(own.value)
		for _, e := range rest {
			if e.column != own.column {
				standings[s].Relation = append(standings[s].Relation, Share{e.column - transitions, new(big.Rat).SetFrac(e.value, own.value)})
			}
		}
	}
	return standings, nil
}

// preferred lists the strict siphons in the order that they are offered to the basis: in a cell,
// by fewest resources and then least theft, which makes most others sums of them.
func preferred(c *cell.Cell, siphons []structure.Siphon) []int {
	var order []int
	resources, theft := make([]int, len(siphons)), make([]float64, len(siphons))
	for i, s := range siphons {
		if !s.Strict {
			continue
		}
		if order = append(order, i); c == nil {
			continue
		}
		for _, p := range s.Places {
			if c.Roles[p] != petri.OperationRole {
				resources[i]++
			}
		}
		for _, thief := range c.Thieves(s.Places) {
			theft[i] += float64(thief.Weight)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(resources[a], resources[b]), cmp.Compare(theft[a], theft[b]))
	})
	return order
}
