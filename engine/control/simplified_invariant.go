package control

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// Effort is the sum of variables times rows over the programs solved. No order is begun
	// past orderEffort, and no program past redundancyEffort.
	orderEffort, redundancyEffort = 2_000_000, 20_000_000
	// tidyNodes bounds the search for one invariant with the smallest whole coefficients.
	tidyNodes = 20
)

// A monitorSet lists positions among the monitors of the max policy, in order. It is never changed.
type monitorSet []int

func (s monitorSet) has(i int) bool {
	_, found := slices.BinarySearch(s, i)
	return found
}

func (s monitorSet) with(more ...int) monitorSet {
	all := slices.Concat(s, more)
	slices.Sort(all)
	return slices.Compact(all)
}

func (s monitorSet) within(other monitorSet) bool {
	return !slices.ContainsFunc(s, func(i int) bool { return !other.has(i) })
}

// An invariant proves that a siphon stays max-marked (lemma 1 of Xu, Dong, Zhu and Zhu).
type invariant struct {
	// It is the sum of resources' semiflows I_r, and of times[n] times the h of base[n].
	resources []petri.Flow
	base      monitorSet
	times     []int64
	// weights are its entries on the net as given; that on the monitor base[n] is −times[n].
	weights []petri.Flow
	// value is its constant sum, and short the most that this could be were the siphon not max-marked.
	value, short int64
}

// A conserved sum has the same value at every marking. A monitor's own entry, −1, is left out.
type conserved struct {
	weights []petri.Flow
	value   int64
}

// redundancy finds invariants that make monitors needless, and remembers each answer.
type redundancy struct {
	cell     *cell.Cell
	monitors []constraint
	// semiflows is by place, and guards, the h of each siphon, by monitor.
	semiflows, guards []conserved
	// reserve is by place: the most tokens that are too few for its heaviest output arc.
	reserve []int64
	// proved and failed are by monitor. An invariant serves any set that holds its base,
	// and where a set failed, so does any part of it.
	proved [][]*invariant
	failed [][]monitorSet
	spent  int
	// cutShort is true once a question has gone unasked for a limit.
	cutShort bool
}

func newRedundancy(c *cell.Cell, monitors []constraint) *redundancy {
	r := &redundancy{
		cell: c, monitors: monitors, semiflows: make([]conserved, len(c.Roles)),
		proved: make([][]*invariant, len(monitors)), failed: make([][]monitorSet, len(monitors)),
	}
	for p := range petri.PlaceIndex(len(c.Roles)) {
		r.reserve = append(r.reserve, heaviestOutput(c.Rules, p)-1)
	}
	for _, p := range c.Resources {
		r.semiflows[p] = conserved{append(slices.Clone(c.Holders(p)), petri.Flow{Place: p, Weight: 1}), c.Rules.Net.Places[p].Tokens}
	}
	// None of these sums exceeds the siphon's tokens, which fit in 64 bits.
	for _, m := range monitors {
		weights, value := make([]int64, len(c.Roles)), -m.Bound
		for _, f := range m.Weights {
			weights[f.Place] = -f.Weight
		}
		for _, p := range m.Siphon {
			value += r.semiflows[p].value
			for _, f := range r.semiflows[p].weights {
				weights[f.Place] += f.Weight
			}
		}
		r.guards = append(r.guards, conserved{flowsOf(weights), value})
	}
	return r
}

// prove returns an invariant for the siphon of monitor i whose base is among those offered, or nil.
// The conditions hold for any multiple of a solution, so a linear program decides them.
func (r *redundancy) prove(ctx context.Context, i int, offered monitorSet) (*invariant, error) {
	for _, proof := range r.proved[i] {
		if proof.base.within(offered) {
			return proof, nil
		}
	}
	if slices.ContainsFunc(r.failed[i], offered.within) {
		return nil, nil
	}
	if r.exhausted(ctx) {
		r.cutShort = true
		return nil, nil
	}
	proof, err := r.solve(ctx, i, offered, (*mip.Program).Continuous)
	if proof == nil {
		r.failed[i] = append(r.failed[i], offered)
	} else {
		r.proved[i] = append(r.proved[i], proof)
	}
	return proof, err
}

func (r *redundancy) exhausted(ctx context.Context) bool {
	return r.spent > redundancyEffort || clock.Err(ctx) != nil
}

// tidy looks for invariants with smaller whole coefficients, which are easier to follow.
func (r *redundancy) tidy(ctx context.Context, proofs []*invariant) error {
	for i, proof := range proofs {
		if proof == nil || r.exhausted(ctx) {
			continue
		}
		smaller, err := r.solve(ctx, i, proof.base, (*mip.Program).Integer)
		if err != nil {
			return err
		}
		if smaller != nil && smaller.size() < proof.size() {
			proofs[i] = smaller
		}
	}
	return nil
}

func (v *invariant) size() (size float64) {
	for _, f := range v.resources {
		size += float64(max(f.Weight, -f.Weight))
	}
	for _, times := range v.times {
		size += float64(times)
	}
	return size
}

// solve minimises the sum of the coefficients' absolute values. Each offered monitor has a variable,
// and then each resource has two: one adds its semiflow, and one subtracts it.
func (r *redundancy) solve(ctx context.Context, i int, offered monitorSet, variable func(*mip.Program, string, int64, int64) mip.Var) (*invariant, error) {
	program, inside := &mip.Program{}, r.inside(i)
	entries := make([][]mip.Term, len(inside))
	var margin, size []mip.Term
	offer := func(sum conserved, sign int64) {
		v, spare := variable(program, "", 0, mip.NoBound), sum.value
		for _, f := range sum.weights {
			entries[f.Place] = append(entries[f.Place], mip.Term{Var: v, Coef: sign * f.Weight})
			if inside[f.Place] {
				spare -= f.Weight * r.reserve[f.Place]
			}
		}
		margin, size = append(margin, mip.Term{Var: v, Coef: sign * spare}), append(size, mip.Term{Var: v, Coef: 1})
	}
	for _, j := range offered {
		offer(r.guards[j], 1)
	}
	for _, p := range r.cell.Resources {
		offer(r.semiflows[p], 1)
		offer(r.semiflows[p], -1)
	}
	for p, terms := range entries {
		if !inside[p] {
			program.AtMost("", terms, 0)
		} else if r.reserve[p] > 0 {
			program.AtLeast("", terms, 0)
		}
	}
	program.AtLeast("", margin, 1)
	program.Minimize(size)
	result, err := mip.Solve(ctx, program, mip.Options{NodeLimit: tidyNodes})
	vars, rows := program.Size()
	r.spent += vars * rows * max(1, result.Nodes)
	if err != nil || result.Values == nil {
		return nil, err
	}
	return r.checked(i, offered, wholeMultiple(result.Values)), nil
}

func (r *redundancy) inside(i int) []bool {
	inside := make([]bool, len(r.cell.Roles))
	for _, p := range r.monitors[i].Siphon {
		inside[p] = true
	}
	return inside
}

// wholeMultiple scales values to whole numbers with no common factor.
func wholeMultiple(values []*big.Rat) []*big.Int {
	scale, common := big.NewInt(1), new(big.Int)
	for _, v := range values {
		scale.Mul(scale, new(big.Int).Quo(v.Denom(), new(big.Int).GCD(nil, nil, scale, v.Denom())))
	}
	whole := make([]*big.Int, len(values))
	for i, v := range values {
		whole[i] = new(big.Int).Mul(v.Num(), new(big.Int).Quo(scale, v.Denom()))
		common.GCD(nil, nil, common, whole[i])
	}
	for _, w := range whole {
		if common.Sign() > 0 {
			w.Quo(w, common)
		}
	}
	return whole
}

// checked builds the invariant of a solution, and tests the lemma on it in integers, apart from the program.
// It returns nil if the test fails, or if a number does not fit in 64 bits.
func (r *redundancy) checked(i int, offered monitorSet, solution []*big.Int) *invariant {
	v, holds := &invariant{}, true
	small := func(n *big.Int) int64 {
		holds = holds && n.BitLen() < 64
		return n.Int64()
	}
	weights := make([]big.Int, len(r.cell.Roles))
	var value, short, term big.Int
	add := func(sum conserved, times *big.Int) {
		value.Add(&value, term.Mul(times, big.NewInt(sum.value)))
		for _, f := range sum.weights {
			weights[f.Place].Add(&weights[f.Place], term.Mul(times, big.NewInt(f.Weight)))
		}
	}
	for n, j := range offered {
		if times := solution[n]; times.Sign() > 0 {
			add(r.guards[j], times)
			v.base, v.times = append(v.base, j), append(v.times, small(times))
		}
	}
	for n, p := range r.cell.Resources {
		pair := solution[len(offered)+2*n:]
		if times := new(big.Int).Sub(pair[0], pair[1]); times.Sign() != 0 {
			add(r.semiflows[p], times)
			v.resources = append(v.resources, petri.Flow{Place: p, Weight: small(times)})
		}
	}
	for p, inside := range r.inside(i) {
		weight := &weights[p]
		if inside {
			short.Add(&short, term.Mul(weight, big.NewInt(r.reserve[p])))
			holds = holds && (weight.Sign() >= 0 || r.reserve[p] == 0)
		} else {
			holds = holds && weight.Sign() <= 0
		}
		if weight.Sign() != 0 {
			v.weights = append(v.weights, petri.Flow{Place: petri.PlaceIndex(p), Weight: small(weight)})
		}
	}
	if v.value, v.short = small(&value), small(&short); !holds || v.value <= v.short {
		return nil
	}
	return v
}
