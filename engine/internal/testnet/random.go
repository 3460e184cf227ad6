package testnet

import (
	"cmp"
	"math/rand/v2"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Seeded returns a generator that gives the same numbers on every run.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

// NetShape describes a random net. A zero field takes the default in brackets.
type NetShape struct {
	Places      int // exactly this many (5)
	Transitions int // exactly this many (5)
	Fan         int // most inputs, and most outputs, of a transition (2)
	Tokens      int // most tokens in a place at the start (2)
	Weight      int // heaviest arc (1)
	// Inhibitors and Resets give such an arc to about one transition in four.
	Inhibitors, Resets bool
	// Conservative makes each transition give as many tokens as it takes, so that the net is bounded.
	Conservative bool
}

// RandomNet returns a net of any kind, which may be unbounded and may have
// self-loops, parallel arcs and loose nodes.
func RandomNet(rng *rand.Rand, shape NetShape) *petri.Net {
	b := newBuilder()
	for i := range cmp.Or(shape.Places, 5) {
		b.place(numbered("p", i), int64(rng.IntN(cmp.Or(shape.Tokens, 2)+1)))
	}
	place := func() petri.PlaceIndex { return petri.PlaceIndex(rng.IntN(len(b.Places))) }
	weight := func() int64 { return int64(upTo(rng, shape.Weight, 1)) }
	fan := func() int {
		if rng.IntN(20) == 0 {
			return 0
		}
		return upTo(rng, shape.Fan, 2)
	}
	for i := range cmp.Or(shape.Transitions, 5) {
		t := b.transition(numbered("t", i))
		for range fan() {
			w := weight()
			b.arc(petri.Input, place(), t, w)
			if shape.Conservative {
				b.arc(petri.Output, place(), t, w)
			}
		}
		if !shape.Conservative {
			for range fan() {
				b.arc(petri.Output, place(), t, weight())
			}
		}
		if shape.Inhibitors && rng.IntN(4) == 0 {
			b.arc(petri.Inhibitor, place(), t, weight()+int64(rng.IntN(2)))
		}
		if shape.Resets && rng.IntN(4) == 0 {
			b.arc(petri.Reset, place(), t, 1)
		}
	}
	return b.Net
}

// CellShape describes a random cell. A zero field takes the default in brackets.
type CellShape struct {
	Parts        int // part types (2)
	MinLength    int // fewest operations on a part's main route (2)
	Length       int // most operations on a part's main route (4)
	Alternatives int // most detours from a part's main route, of one or two operations (0)
	Resources    int // resources to choose from; one that nothing uses is left out (3)
	Capacity     int // most units of a resource, raised to its largest use (1)
	Weight       int // most units of one resource that an operation holds (1)
	Holds        int // most resources that an operation holds (1)
	Jobs         int // tokens of each idle place (3)
}

// RandomCell returns a well-marked S4R. The ids of its idle places start with i,
// of its operations with p, and of its resources with r.
func RandomCell(rng *rand.Rand, shape CellShape) *petri.Net {
	c := cellBuilder{
		builder: newBuilder(), rng: rng, shape: shape,
		resources: map[int]petri.PlaceIndex{}, uses: map[petri.PlaceIndex][]int64{},
	}
	c.shape.Resources = cmp.Or(shape.Resources, 3)
	for part := range cmp.Or(shape.Parts, 2) {
		idle := c.place(numbered("i", part), int64(cmp.Or(shape.Jobs, 3)))
		c.uses[idle] = make([]int64, c.shape.Resources)
		longest := cmp.Or(shape.Length, 4)
		shortest := min(cmp.Or(shape.MinLength, 2), longest)
		route := c.route(idle, idle, shortest+rng.IntN(longest-shortest+1))
		for range rng.IntN(shape.Alternatives + 1) {
			from := rng.IntN(len(route) - 1)
			to := min(from+1+rng.IntN(3), len(route)-1)
			c.route(route[from], route[to], 1+rng.IntN(2))
		}
	}
	return c.Net
}

type cellBuilder struct {
	builder
	rng        *rand.Rand
	shape      CellShape
	operations int
	resources  map[int]petri.PlaceIndex
	uses       map[petri.PlaceIndex][]int64
}

// route joins two places through new operations, and returns its places, ends included.
func (c *cellBuilder) route(from, to petri.PlaceIndex, length int) []petri.PlaceIndex {
	route := []petri.PlaceIndex{from}
	for range length {
		route = append(route, c.operation(route[len(route)-1]))
	}
	route = append(route, to)
	for i := range length + 1 {
		c.step(route[i], route[i+1])
	}
	return route
}

// operation adds one whose first resource is, by preference, not held just before.
func (c *cellBuilder) operation(before petri.PlaceIndex) petri.PlaceIndex {
	p := c.place(numbered("p", c.operations), 0)
	c.operations++
	use := make([]int64, c.shape.Resources)
	for i := range upTo(c.rng, c.shape.Holds, 1) {
		r := c.rng.IntN(len(use))
		if i == 0 && c.uses[before][r] > 0 {
			r = (r + 1 + c.rng.IntN(max(1, len(use)-1))) % len(use)
		}
		use[r] = int64(upTo(c.rng, c.shape.Weight, 1))
		if _, made := c.resources[r]; !made {
			c.resources[r] = c.place(numbered("r", r), int64(upTo(c.rng, c.shape.Capacity, 1)))
		}
		resource := &c.Places[c.resources[r]]
		resource.Tokens = max(resource.Tokens, use[r])
	}
	c.uses[p] = use
	return p
}

func (c *cellBuilder) step(from, to petri.PlaceIndex) {
	t := c.transition(numbered("t", len(c.Transitions)))
	c.arc(petri.Input, from, t, 1)
	c.arc(petri.Output, to, t, 1)
	for r, before := range c.uses[from] {
		if more := c.uses[to][r] - before; more > 0 {
			c.arc(petri.Input, c.resources[r], t, more)
		} else if more < 0 {
			c.arc(petri.Output, c.resources[r], t, -more)
		}
	}
}

// Shuffled returns a copy of net with its places, transitions and arcs in another order.
func Shuffled(rng *rand.Rand, net *petri.Net) *petri.Net {
	c := net.Clone()
	places, transitions := rng.Perm(len(net.Places)), rng.Perm(len(net.Transitions))
	for i, to := range places {
		c.Places[to] = net.Places[i]
	}
	for i, to := range transitions {
		c.Transitions[to] = net.Transitions[i]
	}
	for i, to := range rng.Perm(len(net.Arcs)) {
		a := net.Arcs[i]
		a.Place, a.Transition = petri.PlaceIndex(places[a.Place]), petri.TransitionIndex(transitions[a.Transition])
		c.Arcs[to] = a
	}
	return c
}

// upTo draws from 1 to most, or to fallback when most is 0.
func upTo(rng *rand.Rand, most, fallback int) int { return 1 + rng.IntN(cmp.Or(most, fallback)) }
