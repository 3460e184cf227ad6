// Package dotfile reads a Graphviz graph whose circles are places and whose boxes are transitions.
package dotfile

import (
	"cmp"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Signature is the comment of a graph that Sluice wrote, whose positions are kept as they are.
const Signature = "Sluice"

// A style holds the attributes that matter to a net.
type style struct {
	shape, label, xlabel, pos, arrowhead, dir, style string
	rank                                             int
}

type node struct {
	word
	style
	isPlace bool
	index   int
}

type edge struct {
	from, to *node
	style    *style
}

type reader struct {
	netfile.Builder
	words    []word
	nodes    map[string]*node
	order    []*node
	mentions []*node
	edges    []edge
	work     int
	native   bool
}

// Read returns the net in a graph, and warnings. Its errors read "line: cause".
func Read(text string) (*petri.Net, []string, error) {
	graph, words, err := parse(text)
	if err != nil {
		return nil, nil, err
	}
	if graph.Type != ast.DIGRAPH {
		return nil, nil, markup.FaultAt(1, "the graph has no directions; a net is a digraph")
	}
	// Subgraphs multiply edges, so a short text may ask for no more than a long one could.
	r := reader{words: words, nodes: map[string]*node{}, work: 100_000 + len(text)}
	r.Net.Name = r.word(graph.ID).text
	r.walk(graph.StmtList, style{}, style{})
	slices.SortStableFunc(r.order, func(a, b *node) int { return cmp.Compare(a.rank, b.rank) })
	positioned := true
	for _, n := range r.order {
		positioned = r.addNode(n) && positioned
	}
	if graph.Strict {
		r.mergeEdges()
	}
	for _, e := range r.edges {
		if r.Err() == nil {
			r.addArc(e)
		}
	}
	if !positioned {
		if r.Net.Drawn() {
			r.Warn("only some nodes had a position, so the net was drawn afresh")
		}
		for _, n := range r.Net.Nodes() {
			n.At = petri.Point{}
		}
	} else if !r.native {
		netfile.Fit(&r.Net)
	}
	return r.Finish()
}

func (r *reader) word(id ast.ID) word {
	if i, err := strconv.Atoi(strings.TrimPrefix(string(id), "w")); err == nil {
		return r.words[i]
	}
	return word{}
}

func (r *reader) apply(s *style, lists ast.AttrList) {
	for _, list := range lists {
		for _, a := range list {
			switch value := r.word(a.Value).text; r.word(a.Field).text {
			case "shape":
				s.shape = strings.ToLower(value)
			case "label":
				s.label = html.UnescapeString(value)
			case "xlabel":
				s.xlabel = html.UnescapeString(value)
			case "pos":
				s.pos = value
			case "arrowhead":
				s.arrowhead = value
			case "sortv":
				s.rank, _ = strconv.Atoi(value) // only the order of nodes depends on it
			case "dir":
				s.dir = value
			case "style":
				s.style = value
			}
		}
	}
}

// walk takes the defaults by value, since those set in a subgraph end with it.
func (r *reader) walk(statements ast.StmtList, nodes, edges style) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case ast.NodeAttrs:
			r.apply(&nodes, ast.AttrList(s))
		case ast.EdgeAttrs:
			r.apply(&edges, ast.AttrList(s))
		case *ast.Attr:
			r.native = r.native || r.word(s.Field).text == "comment" && r.word(s.Value).text == Signature
		case *ast.SubGraph:
			r.walk(s.StmtList, nodes, edges)
		case *ast.NodeStmt:
			r.apply(&r.mention(s.NodeID.ID, nodes).style, s.Attrs)
		case *ast.EdgeStmt:
			own := edges
			r.apply(&own, s.Attrs)
			sources := r.ends(s.Source, nodes, edges)
			for _, step := range s.EdgeRHS {
				targets := r.ends(step.Destination, nodes, edges)
				if step.Op != ast.DIRECTED {
					r.Fail("an edge has no direction; write ->")
				}
				if !r.spend(len(sources) * len(targets)) {
					return
				}
				for _, from := range sources {
					for _, to := range targets {
						r.edges = append(r.edges, edge{from, to, &own})
					}
				}
				sources = targets
			}
		}
	}
}

func (r *reader) spend(work int) bool {
	if r.work -= work; r.work < 0 || len(r.edges)+work > netfile.MaxArcs {
		r.Fail("the subgraphs make too many edges for a file of this size")
	}
	return r.Err() == nil
}

func (r *reader) mention(id ast.ID, defaults style) *node {
	w := r.word(id)
	n := r.nodes[w.text]
	if n == nil {
		n = &node{word: w, style: defaults}
		r.nodes[w.text], r.order = n, append(r.order, n)
	}
	r.Line, r.mentions = w.line, append(r.mentions, n)
	return n
}

// ends returns the nodes that one end of an edge stands for.
func (r *reader) ends(end ast.Location, nodes, edges style) (found []*node) {
	group, isGroup := end.(*ast.SubGraph)
	if !isGroup {
		return []*node{r.mention(end.GetID(), nodes)}
	}
	if r.word(group.ID).text != "" {
		r.Warn("an edge to a named subgraph reaches only the nodes listed at that spot")
	}
	start, seen := len(r.mentions), map[*node]bool{}
	if r.walk(group.StmtList, nodes, edges); !r.spend(len(r.mentions) - start) {
		return nil
	}
	for _, n := range r.mentions[start:] {
		if !seen[n] {
			seen[n], found = true, append(found, n)
		}
	}
	return found
}

// mergeEdges keeps one edge between two nodes, as a strict graph does.
func (r *reader) mergeEdges() {
	kept, all := map[[2]*node]int{}, r.edges
	r.edges = nil
	for _, e := range all {
		if i, found := kept[[2]*node{e.from, e.to}]; !found {
			kept[[2]*node{e.from, e.to}], r.edges = len(r.edges), append(r.edges, e)
		} else if *e.style != (style{}) {
			r.edges[i] = e
		}
	}
}

// addNode reports whether the node has a position.
func (r *reader) addNode(n *node) bool {
	var added *petri.Node
	r.Line = n.line
	name := strings.ReplaceAll(n.label, `\N`, n.text)
	switch n.shape {
	case "", "circle", "doublecircle", "ellipse", "oval":
		p := r.Place(n.text)
		n.isPlace, n.index, added = true, int(p), &r.Net.Places[p].Node
		name = r.takeTokens(p, name)
	case "box", "rect", "rectangle", "square":
		t := r.Transition(n.text)
		n.index, added = int(t), &r.Net.Transitions[t].Node
	default:
		r.Fail("%s has the shape %s; a place is a circle and a transition a box", markup.Quote(n.text), markup.Quote(n.shape))
		return false
	}
	if n.xlabel != "" {
		name = n.xlabel
	}
	if name != n.text {
		added.Name = name
	}
	across, up, _ := strings.Cut(strings.TrimSuffix(n.pos, "!"), ",")
	x, badX := strconv.ParseFloat(strings.TrimSpace(across), 64)
	y, badY := strconv.ParseFloat(strings.TrimSpace(up), 64)
	if badX != nil || badY != nil || !(math.Abs(x) <= netfile.MaxCoordinate && math.Abs(y) <= netfile.MaxCoordinate) {
		return false
	}
	added.At = petri.Point{X: x, Y: 0 - y}
	return true
}

// takeTokens reads the number or the dots that end a place's label, and returns the rest.
func (r *reader) takeTokens(p petri.PlaceIndex, label string) string {
	label = strings.TrimSpace(label)
	cut := max(strings.LastIndex(label, "\n"), strings.LastIndex(label, " (")) + 1
	if count := strings.Trim(label[cut:], " ()"); isNumber(count) {
		r.AddTokens(p, r.Count("the marking", count))
		return strings.TrimSpace(label[:cut])
	}
	name := strings.TrimRight(label, "•●⚫ \n")
	r.AddTokens(p, int64(len([]rune(strings.Join(strings.Fields(label[len(name):]), "")))))
	return name
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "-.0123456789") == "" }

func (r *reader) addArc(e edge) {
	r.Line = max(e.from.line, e.to.line)
	if strings.Contains(e.style.style, "invis") {
		r.Warn("invisible edges were left out")
		return
	}
	if e.from.isPlace == e.to.isPlace {
		r.Fail("an edge joins %s and %s, which are of one kind; give places shape=circle and transitions shape=box", markup.Quote(e.from.text), markup.Quote(e.to.text))
		return
	}
	place, transition, kind, opposite := e.from, e.to, petri.Input, petri.Output
	if !place.isPlace {
		place, transition, kind, opposite = transition, place, opposite, kind
	}
	weight := int64(1)
	if label := strings.TrimSpace(e.style.label); isNumber(label) {
		weight = r.Count("the weight", label)
	} else if label != "" {
		r.Warn("edge labels that are not numbers were left out, and those arcs have weight 1")
	}
	add := func(kind petri.ArcKind) {
		r.Arc(kind, petri.PlaceIndex(place.index), petri.TransitionIndex(transition.index), weight)
	}
	switch head := e.style.arrowhead; {
	case head == "odot":
		add(petri.Inhibitor)
	case head == "normalnormal":
		add(petri.Reset)
	case head == "dot", head == "tee", head == "none", e.style.dir == "none":
		r.Fail("the edge from %s to %s has an end with no agreed meaning; use arrowhead=odot for an inhibitor arc, or dir=both for a read arc", markup.Quote(e.from.text), markup.Quote(e.to.text))
	case e.style.dir == "back":
		add(opposite)
	case e.style.dir == "both":
		add(kind)
		add(opposite)
	default:
		add(kind)
	}
}
