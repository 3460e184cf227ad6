// Package petri holds the place/transition net that the rest of Sluice works on:
// its nodes and arcs, its drawing, its markings and its firing rule.
package petri

import "slices"

// An ID names a place, a transition or an arc for programs. It is unique in its
// net and does not change when the node is renamed.
type ID string

// A PlaceIndex is a position in Net.Places and in a Marking.
type PlaceIndex int

// A TransitionIndex is a position in Net.Transitions.
type TransitionIndex int

// A Net is a marked Petri net with its drawing.
type Net struct {
	ID          ID           `json:"id"`
	Name        string       `json:"name"`
	Places      []Place      `json:"places"`
	Transitions []Transition `json:"transitions"`
	Arcs        []Arc        `json:"arcs"`
	// Limits are what the user wants a supervisor to enforce besides liveness. They do not bind the net itself.
	Limits []Limit `json:"limits,omitempty"`
	Notes  []Note  `json:"notes,omitempty"`
}

// A Note is free text on the drawing.
type Note struct {
	ID   ID     `json:"id"`
	Text string `json:"text"`
	// At is its top left corner.
	At Point `json:"at"`
}

// A Point is a position or an offset on the drawing, with y growing downward.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the offset from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p multiplied by k.
func (p Point) Scale(k float64) Point { return Point{p.X * k, p.Y * k} }

// A Node is what places and transitions have in common.
type Node struct {
	ID   ID     `json:"id"`
	Name string `json:"name,omitempty"`
	// At is the node's centre.
	At Point `json:"at"`
	// LabelAt is the centre of the name, relative to At. Zero leaves it below the node.
	LabelAt Point `json:"label_at,omitzero"`
}

// Label returns what people see: the name, or the id of a node without one.
func (n Node) Label() string {
	if n.Name == "" {
		return string(n.ID)
	}
	return n.Name
}

// A Place holds tokens.
type Place struct {
	Node
	Tokens int64 `json:"tokens,omitempty"`
	// Pinned is the role that the user fixed; without one the role is inferred.
	Pinned Role `json:"pinned,omitempty"`
	// Monitor is set on a place that a supervisor added. Copies of a net share it,
	// so it is replaced and never changed.
	Monitor *Monitor `json:"monitor,omitempty"`
}

// A Transition moves tokens when it fires.
type Transition struct {
	Node
	// Uncontrollable is true for a transition that no monitor may block.
	Uncontrollable bool `json:"uncontrollable,omitempty"`
}

// An ArcKind gives an arc's direction and meaning.
type ArcKind string

// The kinds of arc. A read arc is an Input and an Output of equal weight.
const (
	Input     ArcKind = "input"     // the transition needs and takes Weight tokens
	Output    ArcKind = "output"    // the transition adds Weight tokens
	Inhibitor ArcKind = "inhibitor" // the transition needs fewer than Weight tokens
	Reset     ArcKind = "reset"     // the transition empties the place before it adds any
)

// An Arc joins a place and a transition. Only an Output runs toward the place.
type Arc struct {
	ID         ID              `json:"id"`
	Kind       ArcKind         `json:"kind"`
	Place      PlaceIndex      `json:"place"`
	Transition TransitionIndex `json:"transition"`
	Weight     int64           `json:"weight"`
	// Bends lists the corners from the arc's source to its target.
	Bends []Point `json:"bends,omitempty"`
}

// A Role is the part that a place plays in a manufacturing cell.
type Role string

// The roles. The empty role is that of a place in a net that is not a cell.
const (
	IdleRole      Role = "idle"
	OperationRole Role = "operation"
	ResourceRole  Role = "resource"
	MonitorRole   Role = "monitor"
)

// A Verdict answers a question about a net.
type Verdict string

// The verdicts. A search that hits a limit gives Unknown.
const (
	Yes     Verdict = "yes"
	No      Verdict = "no"
	Unknown Verdict = "unknown"
)

// VerdictOf returns the verdict for a question that has been decided.
func VerdictOf(holds bool) Verdict {
	if holds {
		return Yes
	}
	return No
}

// Clone returns a copy that can be changed without changing n.
func (n *Net) Clone() *Net {
	c := *n
	c.Places = slices.Clone(n.Places)
	c.Transitions = slices.Clone(n.Transitions)
	c.Arcs = slices.Clone(n.Arcs)
	c.Limits, c.Notes = slices.Clone(n.Limits), slices.Clone(n.Notes)
	for i := range c.Arcs {
		c.Arcs[i].Bends = slices.Clone(c.Arcs[i].Bends)
	}
	return &c
}

// Ends returns the source and the target of a.
func (n *Net) Ends(a Arc) (source, target Node) {
	place, transition := n.Places[a.Place].Node, n.Transitions[a.Transition].Node
	if a.Kind == Output {
		return transition, place
	}
	return place, transition
}

// Nodes returns pointers into n: first its places, then its transitions.
func (n *Net) Nodes() []*Node {
	nodes := make([]*Node, 0, len(n.Places)+len(n.Transitions))
	for i := range n.Places {
		nodes = append(nodes, &n.Places[i].Node)
	}
	for i := range n.Transitions {
		nodes = append(nodes, &n.Transitions[i].Node)
	}
	return nodes
}

// Drawn reports whether the net has a drawing, rather than all its nodes on one spot.
func (n *Net) Drawn() bool {
	nodes := n.Nodes()
	return len(nodes) < 2 || slices.ContainsFunc(nodes, func(node *Node) bool { return node.At != nodes[0].At })
}

// Without returns a copy of n that lacks the nodes, arcs and notes for which drop is
// true, and the arcs of those nodes. Its limits lose the dropped places, and go if none is left.
func (n *Net) Without(drop func(ID) bool) *Net {
	c := n.Clone()
	c.Places = slices.DeleteFunc(c.Places, func(p Place) bool { return drop(p.ID) })
	c.Transitions = slices.DeleteFunc(c.Transitions, func(t Transition) bool { return drop(t.ID) })
	c.Notes = slices.DeleteFunc(c.Notes, func(note Note) bool { return drop(note.ID) })
	index, arcs := c.Index(), c.Arcs[:0]
	for _, a := range c.Arcs {
		p, hasPlace := index.Places[n.Places[a.Place].ID]
		t, hasTransition := index.Transitions[n.Transitions[a.Transition].ID]
		if hasPlace && hasTransition && !drop(a.ID) {
			a.Place, a.Transition = p, t
			arcs = append(arcs, a)
		}
	}
	c.Arcs, c.Limits = arcs, limitsWithout(n.Limits, drop)
	return c
}
