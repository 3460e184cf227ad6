package reach

import (
	"context"
	"time"

	"github.com/sluice-petri/sluice/engine/petri"
)

// pastPump is how many more markings of an unbounded net are tried for a dead one.
const pastPump = 20_000

// A search lists markings breadth first. The graph's own order is its queue.
type search struct {
	*graph
	space Space
	// widths is what each place needs so far; the packing may give it more.
	widths []uint8
	// repacked is the work that widening has cost, in markings and moves.
	repacked int64
	// ceiling is space.bounds, packed.
	ceiling   packed
	firstDead state
	pumps     pumpFinder
	ahead     lookahead
	// fired has the transitions that some marking enables.
	fired transitionSet
	// most is Limits.Markings.
	most int64
}

func newSearch(ctx context.Context, rules *petri.Rules, limits Limits) *search {
	s := &search{space: Space{bounds: rules.Net.Initial(), fires: make([]bool, len(rules.Of))}, most: limits.Markings}
	b := &budget{ctx: ctx, bytes: limits.Memory, reported: time.Now()}
	if b.bytes <= 0 {
		b.bytes = DefaultMemory
	}
	if limits.Progress != nil {
		b.progress = func() { limits.Progress(int64(s.len())) }
	}
	for _, tokens := range s.space.bounds {
		s.widths = append(s.widths, widthOf(tokens))
	}
	s.graph = newGraph(rules, b, newPacking(s.widths, settled(rules, s.space.bounds)))
	s.fired = make(transitionSet, setWords(len(rules.Of)))
	s.pumps = newPumpFinder(s.graph)
	s.packCeiling()
	return s
}

func (s *search) run() {
	err := s.list()
	s.pumps.trail.free()
	s.vias.free()
	for t := range s.fired.each {
		s.space.fires[t] = true
	}
	s.space.markings = int64(s.len())
	if s.space.pump == nil {
		s.space.complete, s.space.stopped = err == nil, err
	}
}

// list returns nil when no marking is left, or when there is a pump and no more to gain.
func (s *search) list() error {
	if err := s.start(s.ceiling); err != nil {
		return err
	}
	depth, levelEnd, last := uint32(0), state(1), state(maxStates)
	for from := state(0); from < min(s.len(), last); from++ {
		if from == levelEnd && s.space.pump == nil {
			depth, levelEnd = depth+1, s.len()
			var err error
			if s.space.pump, err = s.pumps.find(from, depth); err != nil {
				return err
			}
			if s.space.pump != nil {
				last = from + pastPump
			}
		}
		if s.space.pump != nil && (s.space.dead > 0 || s.len() > last+10*pastPump) {
			break
		}
		if s.most > 0 && int64(s.len()) > s.most {
			return ErrEffort
		}
		if err := s.expand(from); err != nil {
			return err
		}
	}
	return nil
}

// raiseBounds takes in the marking after t, where only t's outputs can set a record.
func (s *search) raiseBounds(m packed, t petri.TransitionIndex) {
	for _, flow := range s.rules.Of[t].Gives {
		f, bound := s.packing.fields[flow.Place], &s.space.bounds[flow.Place]
		if count := f.get(m); count > *bound {
			s.ceiling[f.word] += f.put(count - *bound)
			*bound = count
		}
	}
}

// settled marks the places that start with tokens and have never held more, as a resource does.
func settled(rules *petri.Rules, bounds petri.Marking) []bool {
	marks := make([]bool, len(bounds))
	for p, place := range rules.Net.Places {
		marks[p] = place.Tokens > 0 && bounds[p] == place.Tokens
	}
	return marks
}

func (s *search) packCeiling() {
	s.ceiling = make(packed, s.packing.words())
	s.packing.pack(s.space.bounds, s.ceiling)
}

// widen makes room for the marking that t leads to.
func (s *search) widen(from state, t petri.TransitionIndex) error {
	next, err := s.rules.Fire(s.unpacked(from), t)
	if err != nil {
		return &OverflowError{Cause: err}
	}
	// Were thousands of places to outgrow their fields one by one, repacking would take
	// quadratic time. Once it has cost more than the search, like fields grow together.
	cost := int64(s.len()) + 16*int64(len(s.moves))
	s.repacked += cost
	together := s.repacked > 8*cost+1<<16
	var outgrown [maxWidth + 1]bool
	for p, f := range s.packing.fields {
		outgrown[f.width] = outgrown[f.width] || next[p] > f.most()
	}
	for p, f := range s.packing.fields {
		s.widths[p] = max(s.widths[p], widthOf(s.space.bounds[p]), widthOf(next[p]))
		if together && outgrown[f.width] {
			s.widths[p] = max(s.widths[p], min(f.width+1, maxWidth))
		}
	}
	if err := s.repack(newPacking(s.widths, settled(s.rules, s.space.bounds))); err != nil {
		return err
	}
	s.packCeiling()
	return nil
}
