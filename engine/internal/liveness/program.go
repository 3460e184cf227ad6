package liveness

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A program asks for a jam that meets a cell's invariants. Idle places and resources have
// no variables: their tokens are the slack of those invariants.
type program struct {
	suspects
	mip mip.Program
	// parts is indexed by operation.
	parts []mip.Var
	// reaches and short hold binaries: the first must be 1 if an operation has so many
	// parts, and the second may be 1 only in a shortage.
	reaches map[petri.Flow]mip.Var
	short   map[shortage]mip.Var
}

// Program returns the liveness program of a cell. If it has no solution, the cell is live.
func Program(c *cell.Cell) *mip.Program { return &newProgram(newFloor(c)).mip }

func newProgram(f *floor) *program {
	p := &program{
		suspects: findSuspects(f), parts: make([]mip.Var, len(f.initial)),
		reaches: map[petri.Flow]mip.Var{}, short: map[shortage]mip.Var{},
	}
	var all []mip.Term
	for _, op := range f.operations {
		p.parts[op] = p.mip.Integer(p.named("parts", op), 0, p.most[op])
		all = append(all, mip.Term{Var: p.parts[op], Coef: 1})
	}
	p.mip.AtLeast("some part", all, 1)
	for _, part := range f.Parts {
		var inProgress []petri.Flow
		for _, op := range part.Operations {
			inProgress = append(inProgress, petri.Flow{Place: op, Weight: 1})
		}
		p.conserve(part.Idle, inProgress)
	}
	for _, r := range f.Resources {
		if p.binding[r] {
			p.conserve(r, f.Holders(r))
		}
	}
	for _, op := range p.waiting {
		for _, t := range f.Rules.Consumers[op] {
			terms := []mip.Term{{Var: p.atLeast(op, 1), Coef: -1}}
			for _, s := range p.shortages(t) {
				terms = append(terms, mip.Term{Var: p.lacking(s), Coef: 1})
			}
			p.mip.AtLeast("blocked "+string(f.Rules.Net.Transitions[t].ID), terms, 0)
		}
	}
	return p
}

func (p *program) named(prefix string, place petri.PlaceIndex) string {
	return prefix + " " + string(p.Rules.Net.Places[place].ID)
}

// sum returns the weighted sum of the parts in some operations, and the most that it can be.
func (p *program) sum(holders []petri.Flow) (terms []mip.Term, most int64) {
	for _, h := range holders {
		if p.most[h.Place] > 0 {
			terms, most = append(terms, mip.Term{Var: p.parts[h.Place], Coef: h.Weight}), addProduct(most, p.most[h.Place], h.Weight)
		}
	}
	return terms, most
}

// conserve says that holders take no more from a place than it starts with.
func (p *program) conserve(place petri.PlaceIndex, holders []petri.Flow) {
	if terms, most := p.sum(holders); most > p.initial[place] {
		p.mip.AtMost(p.named("tokens", place), terms, p.initial[place])
	}
}

// atLeast returns a binary that is 1 if an operation has so many parts.
func (p *program) atLeast(op petri.PlaceIndex, parts int64) mip.Var {
	if p.most[op] == 1 {
		return p.parts[op]
	}
	key := petri.Flow{Place: op, Weight: parts}
	v, made := p.reaches[key]
	if !made {
		name := p.named(fmt.Sprint("has ", parts), op)
		v = p.mip.Binary(name)
		p.reaches[key] = v
		p.mip.AtMost(name, []mip.Term{{Var: p.parts[op], Coef: 1}, {Var: v, Coef: parts - 1 - p.most[op]}}, parts-1)
	}
	return v
}

// lacking returns a binary that is 0 unless s holds.
func (p *program) lacking(s shortage) mip.Var {
	v, made := p.short[s]
	if !made {
		name := p.named(fmt.Sprint("under ", s.need), s.resource)
		v = p.mip.Binary(name)
		p.short[s] = v
		held, _ := p.sum(p.Holders(s.resource))
		p.mip.AtLeast(name, append(held, mip.Term{Var: v, Coef: s.need - 1 - p.initial[s.resource]}), 0)
	}
	return v
}

// exclude cuts off every marking that has all the parts of m.
func (p *program) exclude(m petri.Marking) {
	var terms []mip.Term
	for _, op := range p.busy(m) {
		terms = append(terms, mip.Term{Var: p.atLeast(op, m[op]), Coef: 1})
	}
	p.mip.AtMost("unreachable", terms, int64(len(terms)-1))
}

// solve returns a solution, or nil if there is none. An error says why that is not known.
func (p *program) solve(ctx context.Context, limits Limits) (petri.Marking, error) {
	if len(p.waiting) == 0 {
		return nil, nil
	}
	if err := clock.Err(ctx); err != nil {
		return nil, err
	}
	options := mip.Options{NodeLimit: limits.Nodes}
	if limits.Progress != nil {
		options.Progress = func(r mip.Result) { limits.Progress(r.Nodes) }
	}
	result, err := mip.Solve(ctx, &p.mip, options)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the solver cannot take this cell's numbers (%w)", err)
	case result.Status == mip.Infeasible:
		return nil, nil
	case result.Values == nil:
		return nil, cmp.Or(clock.Err(ctx), ErrUnsolved)
	}
	m := p.Rules.Net.Initial()
	for _, op := range p.waiting {
		p.put(m, op, result.Int(p.parts[op]))
	}
	return m, nil
}
