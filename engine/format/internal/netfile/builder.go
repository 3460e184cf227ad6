// Package netfile holds what the readers and writers of net files share: a builder that
// keeps ids unique and sizes in bounds, and a mapper of names.
package netfile

import (
	"math"
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// The most that a file may hold.
const (
	MaxNodes = 2_000_000
	MaxArcs  = 10_000_000
)

type link struct {
	kind       petri.ArcKind
	place      petri.PlaceIndex
	transition petri.TransitionIndex
}

// A Builder collects a net. Its zero value is ready. It keeps the first fault, which Finish
// returns; a reader's loop stops when Err is set.
type Builder struct {
	// Net may be given names and positions directly.
	Net petri.Net
	// Line is the line being read, for faults.
	Line int

	places      map[string]petri.PlaceIndex
	transitions map[string]petri.TransitionIndex
	arcs        map[link]int
	capacities  map[petri.PlaceIndex]capacity
	warnings    []string
	err         error
}

// Fail records a fault at Line, unless there is one already.
func (b *Builder) Fail(format string, args ...any) {
	if b.err == nil {
		b.err = markup.FaultAt(max(b.Line, 1), format, args...)
	}
}

// Err returns the first fault, as "line: cause".
func (b *Builder) Err() error { return b.err }

// Warn records a warning once. Only the first 50 different ones are kept.
func (b *Builder) Warn(text string) {
	if len(b.warnings) < 50 && !slices.Contains(b.warnings, text) {
		b.warnings = append(b.warnings, text)
	}
}

// FindPlace looks up a place by the key that it was added with.
func (b *Builder) FindPlace(key string) (petri.PlaceIndex, bool) {
	p, found := b.places[key]
	return p, found
}

// FindTransition is FindPlace for transitions.
func (b *Builder) FindTransition(key string) (petri.TransitionIndex, bool) {
	t, found := b.transitions[key]
	return t, found
}

// Place returns the place with this key, and adds it if it is new. The key becomes its id, if free.
func (b *Builder) Place(key string) petri.PlaceIndex {
	p, found := b.places[key]
	if !found {
		p = petri.PlaceIndex(len(b.Net.Places))
		put(&b.places, key, p)
		b.Net.Places = append(b.Net.Places, petri.Place{Node: b.node(key)})
	}
	return p
}

// Transition is Place for transitions, which have keys of their own.
func (b *Builder) Transition(key string) petri.TransitionIndex {
	t, found := b.transitions[key]
	if !found {
		t = petri.TransitionIndex(len(b.Net.Transitions))
		put(&b.transitions, key, t)
		b.Net.Transitions = append(b.Net.Transitions, petri.Transition{Node: b.node(key)})
	}
	return t
}

func (b *Builder) node(key string) petri.Node {
	if len(b.Net.Places)+len(b.Net.Transitions) >= MaxNodes {
		b.Fail("the net has more than the limit of %d nodes", MaxNodes)
	}
	return petri.Node{ID: petri.ID(key)}
}

func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// AddTokens adds to the initial marking of p.
func (b *Builder) AddTokens(p petri.PlaceIndex, tokens int64) {
	place := &b.Net.Places[p]
	if tokens < 0 || place.Tokens > math.MaxInt64-tokens {
		b.Fail("the tokens of %s are negative or do not fit in 64 bits", markup.Quote(place.Label()))
		return
	}
	place.Tokens += tokens
}

// Arc adds an arc. Parallel arcs add up, and of parallel inhibitors the lightest counts.
// An input or output of weight 0 is no arc.
func (b *Builder) Arc(kind petri.ArcKind, p petri.PlaceIndex, t petri.TransitionIndex, weight int64) {
	fail := func(cause string) {
		b.Fail("the arc between %s and %s %s", markup.Quote(b.Net.Places[p].Label()), markup.Quote(b.Net.Transitions[t].Label()), cause)
	}
	i, found := b.arcs[link{kind, p, t}]
	switch {
	case weight < 0, weight == 0 && kind == petri.Inhibitor:
		fail("needs a weight of at least 1")
	case weight == 0 && kind != petri.Reset:
		b.Warn("arcs of weight 0 were left out")
	case !found && len(b.Net.Arcs) >= MaxArcs:
		b.Fail("the net has more than the limit of %d arcs", MaxArcs)
	case !found:
		put(&b.arcs, link{kind, p, t}, len(b.Net.Arcs))
		b.Net.Arcs = append(b.Net.Arcs, petri.Arc{Kind: kind, Place: p, Transition: t, Weight: max(weight, 1)})
	case kind == petri.Inhibitor, kind == petri.Reset:
		b.Net.Arcs[i].Weight = max(1, min(b.Net.Arcs[i].Weight, weight))
	case b.Net.Arcs[i].Weight > math.MaxInt64-weight:
		fail("has a weight that does not fit in 64 bits")
	default:
		b.Net.Arcs[i].Weight += weight
	}
}

// Weight returns the weight of an arc so far, or 0.
func (b *Builder) Weight(kind petri.ArcKind, p petri.PlaceIndex, t petri.TransitionIndex) int64 {
	if i, found := b.arcs[link{kind, p, t}]; found {
		return b.Net.Arcs[i].Weight
	}
	return 0
}

// Count reads a whole number that is not negative; what names it in a fault.
func (b *Builder) Count(what, text string) int64 {
	n, err := strconv.ParseUint(text, 10, 63)
	if err != nil {
		b.Fail("%s is %s, which is not a whole number from 0 to 2^63 − 1", what, markup.Quote(text))
		return 0
	}
	return int64(n)
}

// Finish returns the net and the warnings, or the first fault.
func (b *Builder) Finish() (*petri.Net, []string, error) {
	if b.err == nil {
		b.complement()
	}
	if b.err != nil {
		return nil, nil, b.err
	}
	net := b.Net
	if net.ID == "" {
		net.ID = "net"
	}
	ids, taken := net.IDSource(), map[petri.ID]bool{"": true}
	for i, node := range net.Nodes() {
		if taken[node.ID] {
			prefix := "t"
			if i < len(net.Places) {
				prefix = "p"
			}
			node.Name, node.ID = node.Label(), ids.Next(prefix)
		}
		taken[node.ID] = true
	}
	for i := range net.Arcs {
		net.Arcs[i].ID = ids.Next("a")
	}
	for i := range net.Notes {
		net.Notes[i].ID = ids.Next("n")
	}
	return &net, b.warnings, nil
}
