// Package pnml reads and writes PNML, the standard format of Petri nets and Sluice's own.
package pnml

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A pnmlReader gathers the parts of one net. Arcs are joined to their nodes at
// the end, since a file may give them in any order.
type pnmlReader struct {
	*stream
	net        petri.Net
	nodes      map[petri.ID]*fileNode
	order      []*fileNode
	arcs       []fileArc
	limits     []*element
	capacities []capacity
	pages      int
	native     bool // Sluice wrote the file
	warnings   []string
}

// Read returns the net in a document that is already UTF-8, and warnings. Its errors read "line: cause".
func Read(text []byte) (*petri.Net, []string, error) {
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return nil, nil, markup.FaultAt(1, "the file is empty")
	case start[0] != '<':
		return nil, nil, markup.FaultAt(1, "this is not PNML: the file does not start with an XML tag")
	}
	r := &pnmlReader{stream: newStream(text), nodes: map[petri.ID]*fileNode{}}
	nets := 0
	err := r.each(&element{}, func(root *element) error {
		if root.name != "pnml" {
			return markup.FaultAt(root.line, "this is not PNML: the outer element is <%s>, not <pnml>", root.name)
		}
		return r.each(root, func(e *element) error {
			if e.name != "net" {
				return r.readOther(e)
			}
			if nets++; nets > 1 {
				return r.skip(e)
			}
			return r.readNet(e)
		})
	})
	switch {
	case err != nil:
		return nil, nil, err
	case nets == 0:
		return nil, nil, markup.FaultAt(1, "the file holds no <net>")
	case nets > 1:
		r.warn(fmt.Sprintf("the file holds %d nets; only the first was read", nets))
	}
	if err := r.link(); err != nil {
		return nil, nil, err
	}
	if err := r.linkLimits(); err != nil {
		return nil, nil, err
	}
	r.nameNotes()
	r.finishDrawing()
	if err := r.addComplements(); err != nil {
		return nil, nil, err
	}
	return &r.net, r.warnings, nil
}

func (r *pnmlReader) warn(warning string) {
	if !slices.Contains(r.warnings, warning) {
		r.warnings = append(r.warnings, warning)
	}
}

func (r *pnmlReader) readNet(net *element) error {
	kind := strings.ToLower(net.attr("type"))
	for _, coloured := range []string{"symmetricnet", "highlevelnet", "hlpng", "hlcore"} {
		if strings.Contains(kind, coloured) {
			return colouredAt(net.line, "its type is "+coloured)
		}
	}
	r.net.ID = petri.ID(net.attr("id"))
	return r.each(net, func(e *element) error {
		if e.name != "name" {
			return r.readContent(e, 0)
		}
		err := r.load(e)
		r.net.Name = e.value()
		return err
	})
}

func (r *pnmlReader) readContent(e *element, page int) error {
	var add func(*element, int) error
	switch e.name {
	case "page":
		r.pages++
		inner := r.pages
		return r.each(e, func(child *element) error { return r.readContent(child, inner) })
	case "place":
		add = r.addPlace
	case "transition":
		add = r.addTransition
	case "referencePlace", "referenceTransition":
		add = r.addReference
	case "arc", "inputArc", "outputArc", "inhibitorArc":
		add = r.addArc
	case "net":
		r.warn("each WoPeD subprocess was read as one transition: what happens inside it, a deadlock included, was left out")
		return r.skip(e)
	default:
		return r.readOther(e)
	}
	if err := r.load(e); err != nil {
		return err
	}
	if err := r.vet(e); err != nil {
		return err
	}
	return add(e, page)
}

// readOther takes an element that is neither a page, a node nor an arc.
func (r *pnmlReader) readOther(e *element) error {
	if e.name == "toolspecific" && e.attr("tool") == toolName {
		return r.readNetNotes(e)
	}
	if err := r.vetExtra(e, "the net"); err != nil {
		return err
	}
	return r.skip(e)
}

func (r *pnmlReader) addNode(e *element, node *fileNode) (petri.Node, error) {
	node.id, node.line = petri.ID(e.attr("id")), e.line
	if node.id == "" {
		return petri.Node{}, markup.FaultAt(e.line, "a %s has no id", e.name)
	}
	if len(r.order) >= netfile.MaxNodes {
		return petri.Node{}, markup.FaultAt(e.line, "the net has more than the limit of %d nodes", netfile.MaxNodes)
	}
	if first := r.nodes[node.id]; first != nil {
		return petri.Node{}, markup.FaultAt(e.line, "the id %s is already used on line %d", markup.Quote(string(node.id)), first.line)
	}
	r.nodes[node.id], r.order = node, append(r.order, node)
	read := petri.Node{ID: node.id, Name: e.attr("name")}
	if name := e.child("name"); name != nil {
		read.Name = name.value()
	}
	var err error
	if position := e.child("graphics", "position"); position != nil {
		node.positioned = true
		if read.At, err = position.point(); err != nil {
			return read, err
		}
	}
	if offset := e.child("name", "graphics", "offset"); offset != nil {
		read.LabelAt, err = offset.point()
	}
	return read, err
}

func (r *pnmlReader) addPlace(e *element, page int) error {
	node, err := r.addNode(e, &fileNode{isPlace: true, index: len(r.net.Places), page: page})
	if err != nil {
		return err
	}
	place := petri.Place{Node: node}
	if place.Tokens, err = count(e, "initialMarking", "the marking", 0); err != nil {
		return err
	}
	most, err := count(e, "capacity", "the capacity", 0)
	if err != nil {
		return err
	}
	if most > 0 { // PIPE writes 0 for no limit
		r.capacities = append(r.capacities, capacity{petri.PlaceIndex(len(r.net.Places)), most, e.line})
	}
	if err := readNotes(e.child("toolspecific"), &place); err != nil {
		return err
	}
	r.net.Places = append(r.net.Places, place)
	return nil
}

func (r *pnmlReader) addTransition(e *element, page int) error {
	node, err := r.addNode(e, &fileNode{index: len(r.net.Transitions), page: page})
	if err != nil {
		return err
	}
	transition := petri.Transition{Node: node}
	err = readTransitionNotes(e.child("toolspecific"), &transition)
	r.net.Transitions = append(r.net.Transitions, transition)
	return err
}

func (r *pnmlReader) addReference(e *element, page int) error {
	ref := petri.ID(e.attr("ref"))
	if ref == "" {
		return markup.FaultAt(e.line, "%s has no ref", describe(e))
	}
	_, err := r.addNode(e, &fileNode{isPlace: e.name == "referencePlace", ref: ref, page: page})
	return err
}

func (r *pnmlReader) addArc(e *element, _ int) error {
	arc := fileArc{
		id: petri.ID(e.attr("id")), source: petri.ID(e.attr("source")), target: petri.ID(e.attr("target")),
		line: e.line,
	}
	var err error
	if arc.kind, err = arcTypeOf(e); err != nil {
		return err
	}
	label := "inscription"
	if e.attr("weight") != "" {
		if e.attr(label) != "" || e.child(label) != nil {
			return markup.FaultAt(e.line, "%s has both a weight and an inscription; timed arcs are not supported", describe(e))
		}
		label = "weight"
	}
	if arc.weight, err = count(e, label, "the weight", 1); err != nil {
		return err
	}
	if arc.bends, err = bendsOf(e); err != nil {
		return err
	}
	r.arcs = append(r.arcs, arc)
	return nil
}

func describe(e *element) string { return named(e.name, petri.ID(e.attr("id"))) }

func named(kind string, id petri.ID) string {
	if id == "" {
		return "this " + kind
	}
	return kind + " " + markup.Quote(string(id))
}
