package cell

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

const routesVersion = 1

// The limits of a text of routes.
const (
	mostBytes    = 1 << 20
	mostPlaces   = 5000
	mostSteps    = 10_000
	mostHeld     = 32
	deepest      = 50
	longestName  = 100
	largestCount = 1_000_000_000
	mostFaults   = 20
)

// A Fault is a mistake in a text of routes. Lines and columns count from 1, and
// columns and lengths are in characters.
type Fault struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Length int    `json:"length"`
	Cause  string `json:"cause"`
}

// Faults are the first mistakes in a text, in its order.
type Faults []Fault

// Error gives a line for each fault, as "line:column: cause".
func (faults Faults) Error() string {
	lines := make([]string, len(faults))
	for i, f := range faults {
		lines[i] = fmt.Sprintf("%d:%d: %s", f.Line, f.Column, f.Cause)
	}
	return strings.Join(lines, "\n")
}

func (faults *Faults) add(at token, format string, args ...any) {
	if len(*faults) < mostFaults {
		*faults = append(*faults, Fault{at.line, at.column, max(1, at.length), fmt.Sprintf(format, args...)})
	}
}

// ReadRoutes returns the S4R, without a drawing, that a text like this describes:
//
//	resources R1, R2, M1 x2, M2 x2
//	part A x6: R1 -> (M1 | M2) -> R1 + R2 -> 2 M2
//
// Its error is always Faults.
func ReadRoutes(text string) (*petri.Net, error) {
	start := token{line: 1, column: 1}
	b := builder{net: &petri.Net{ID: "cell"}, ids: namer{"cell": 1}, names: namer{}, declared: map[string]declaration{}}
	if len(text) > mostBytes {
		b.faults.add(start, "the text is larger than the limit of %d MiB", mostBytes>>20)
		return nil, b.faults
	}
	p := parser{tokens: scan(text)}
	if p.statements(); len(p.faults) > 0 {
		return nil, p.faults
	}
	if len(p.parts) == 0 {
		b.faults.add(start, `there is no route; add a line such as "part A: R1 -> M1"`)
	}
	b.net.Name = p.name
	b.build(p.resources, p.parts)
	if len(b.faults) > 0 {
		slices.SortStableFunc(b.faults, func(a, b Fault) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
		return nil, b.faults
	}
	return b.net, nil
}

// A namer makes repeated names distinct, as in A.R1 and A.R1.2.
type namer map[string]int

func (n namer) claim(base string) string {
	name := base
	for n[name] > 0 {
		n[base]++
		name = base + "." + strconv.Itoa(n[base])
	}
	n[name] = 1
	return name
}

type declaration struct {
	place, line int
	resource    bool
}

type builder struct {
	net        *petri.Net
	faults     Faults
	ids, names namer
	declared   map[string]declaration
	// held gives, by place, the units of each resource.
	held []map[int]int64
}

func (b *builder) build(resources []amount, parts []partLine) {
	if len(resources) == 0 {
		resources = mentioned(parts)
	}
	for _, r := range resources {
		b.declare(r, true)
	}
	for _, part := range parts {
		b.declare(part.amount, false)
	}
	for _, part := range parts {
		if !b.addPart(part) {
			return
		}
	}
}

// mentioned lists the resources that the routes name, with one unit each.
func mentioned(parts []partLine) (resources []amount) {
	seen := map[string]bool{}
	for _, part := range parts {
		part.route.operations(func(operation *routeTree) {
			for _, h := range operation.holds {
				if !seen[h.name.text] {
					seen[h.name.text], resources = true, append(resources, amount{h.name, 1})
				}
			}
		})
	}
	return resources
}

func (b *builder) declare(a amount, resource bool) {
	if first, taken := b.declared[a.name.text]; taken {
		b.faults.add(a.name, "the name %q is already used on line %d", a.name.text, first.line)
		return
	}
	p := b.addPlace(a.name.text, nil)
	b.net.Places[p].Tokens, b.declared[a.name.text] = a.count, declaration{p, a.name.line, resource}
	if !resource {
		// A resource that is held all along the route could pass for its idle place.
		b.net.Places[p].Pinned = petri.IdleRole
	}
}

func (b *builder) addPlace(name string, held map[int]int64) int {
	b.net.Places = append(b.net.Places, petri.Place{Node: petri.Node{ID: b.id(name), Name: b.names.claim(name)}})
	b.held = append(b.held, held)
	return len(b.held) - 1
}

// id makes of name an id that XML accepts.
func (b *builder) id(name string) petri.ID {
	id := []rune(name)
	for i, r := range id {
		if !inWord(r) && r != '.' && r != '-' {
			id[i] = '_'
		}
	}
	if !startsWord(id[0]) {
		id = slices.Insert(id, 0, '_')
	}
	return petri.ID(b.ids.claim(string(id)))
}

// addPart reports whether the net is still within its limits.
func (b *builder) addPart(part partLine) bool {
	idle, used, room := b.declared[part.name.text].place, map[int]int64{}, int64(0)
	part.route.operations(func(operation *routeTree) {
		if len(b.held) > mostPlaces {
			return
		}
		held := b.resolve(operation.holds)
		operation.operation = b.addPlace(operationName(part.name.text, operation.holds), held)
		if maps.Copy(used, held); len(held) == 0 {
			room++
		}
	})
	if len(b.held) > mostPlaces {
		b.faults.add(part.name, "the cell has more than %d places", mostPlaces)
		return false
	}
	if part.count == 0 {
		for r := range used {
			room += b.net.Places[r].Tokens
		}
		b.net.Places[idle].Tokens = min(room, largestCount)
	}
	left := mostSteps - len(b.net.Transitions)
	links := part.route.links(idle, left)
	if len(links) > left {
		b.faults.add(part.name, "the cell has more than %d transitions", mostSteps)
		return false
	}
	for _, l := range links {
		if l.from == l.to {
			b.faults.add(part.name, "%q can skip its whole route; it needs an operation on every way through", part.name.text)
		}
		b.addStep(l, string(b.net.Places[idle].ID))
	}
	return true
}

func operationName(part string, holds []amount) string {
	terms := make([]string, len(holds))
	for i, h := range holds {
		if terms[i] = h.name.text; h.count > 1 {
			terms[i] = strconv.FormatInt(h.count, 10) + h.name.text
		}
	}
	name := []rune(cmp.Or(strings.Join(terms, "+"), "wait"))
	return part + "." + string(name[:min(len(name), longestName)])
}

func (b *builder) resolve(holds []amount) map[int]int64 {
	held := map[int]int64{}
	for _, h := range holds {
		d, known := b.declared[h.name.text]
		switch name := h.name.text; {
		case !known:
			b.faults.add(h.name, `%q is not a resource; check its spelling, or add it to a "resources" line`, name)
		case !d.resource:
			b.faults.add(h.name, "%q is a part type, not a resource", name)
		default:
			if held[d.place] += h.count; held[d.place] > b.net.Places[d.place].Tokens {
				b.faults.add(h.name, `this operation needs %d of %q, which has only %d; raise its capacity in a "resources" line`,
					held[d.place], name, b.net.Places[d.place].Tokens)
			}
		}
	}
	return held
}

func (b *builder) addStep(l link, part string) {
	t := petri.TransitionIndex(len(b.net.Transitions))
	end := func(p int, atIdle string) string {
		if b.held[p] == nil {
			return atIdle
		}
		return strings.TrimPrefix(string(b.net.Places[p].ID), part+".")
	}
	id := b.id(part + "." + end(l.from, "in") + "-" + end(l.to, "out"))
	name := b.names.claim("t" + strconv.Itoa(int(t)+1))
	b.net.Transitions = append(b.net.Transitions, petri.Transition{Node: petri.Node{ID: id, Name: name}})
	change := map[int]int64{l.from: -1, l.to: 1}
	maps.Copy(change, b.held[l.from])
	for r, units := range b.held[l.to] {
		change[r] -= units
	}
	for _, p := range slices.Sorted(maps.Keys(change)) {
		arc := petri.Arc{Kind: petri.Output, Place: petri.PlaceIndex(p), Transition: t, Weight: change[p]}
		if arc.Weight < 0 {
			arc.Kind, arc.Weight = petri.Input, -arc.Weight
		}
		if arc.Weight > 0 {
			arc.ID = b.id("a" + strconv.Itoa(len(b.net.Arcs)+1))
			b.net.Arcs = append(b.net.Arcs, arc)
		}
	}
}
