package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const clippingVersion = 1

// A clipping is part of a net as text on the clipboard.
type clipping struct {
	Version int        `json:"sluice_clipping"`
	Net     *petri.Net `json:"net"`
}

// ErrNoClipping says that a text was not copied from a net.
var ErrNoClipping = errors.New("the clipboard holds no part of a net")

// fragment returns the selected nodes and notes, with the arcs between them.
func (d *Document) fragment() *petri.Net {
	net := d.Net().Without(func(id petri.ID) bool {
		_, isArc := d.index.Arcs[id]
		return !isArc && !d.Selected(id)
	})
	net.Limits = nil
	return net
}

// Copy returns the selection as text, or nothing if it holds no node or note.
func (d *Document) Copy() string {
	net := d.fragment()
	if len(net.Nodes())+len(net.Notes) == 0 {
		return ""
	}
	// A net has nothing that JSON cannot hold.
	text, _ := json.Marshal(clipping{clippingVersion, net})
	return string(text)
}

// Paste adds what Copy gave, about the given centre, and selects it.
func (d *Document) Paste(text string, centre petri.Point) error {
	var c clipping
	if json.Unmarshal([]byte(text), &c) != nil || c.Version == 0 || c.Net == nil {
		return ErrNoClipping
	}
	if c.Version != clippingVersion {
		return errors.New("this was copied from a newer Sluice; reload the page to paste it")
	}
	if _, err := c.Net.Compile(); err != nil {
		return fmt.Errorf("the copied net is damaged: %w", err)
	}
	d.insert(c.Net, Snap(centre.Sub(figure.Bounds(c.Net).Centre())))
	return nil
}

// Duplicate adds a copy of the selection beside it, and selects that.
func (d *Document) Duplicate() { d.insert(d.fragment(), petri.Point{X: 4 * GridStep, Y: 4 * GridStep}) }

// insert adds part under new ids. A name is kept unless it is taken or was only an id.
func (d *Document) insert(part *petri.Net, by petri.Point) {
	d.edit(func(net *petri.Net) {
		ids, taken := net.IDSource(), map[string]bool{}
		for _, node := range net.Nodes() {
			taken[node.Label()] = true
		}
		var added []petri.ID
		renew := func(node petri.Node, prefix string) petri.Node {
			name := node.Name
			if name == string(node.ID) {
				name = ""
			}
			for stem, n := strings.TrimRight(name, "0123456789"), 2; name != "" && taken[name]; n++ {
				name = fmt.Sprint(stem, n)
			}
			node.ID, node.Name, node.At = ids.Next(prefix), name, node.At.Add(by)
			taken[node.Label()], added = true, append(added, node.ID)
			return node
		}
		for _, a := range part.Arcs {
			a.ID, a.Bends = ids.Next("a"), Shifted(a.Bends, by)
			a.Place, a.Transition = a.Place+petri.PlaceIndex(len(net.Places)), a.Transition+petri.TransitionIndex(len(net.Transitions))
			net.Arcs = append(net.Arcs, a)
		}
		for _, p := range part.Places {
			// A monitor's note is about the places of the net that it came from.
			p.Node, p.Monitor = renew(p.Node, "p"), nil
			net.Places = append(net.Places, p)
		}
		for _, t := range part.Transitions {
			t.Node = renew(t.Node, "t")
			net.Transitions = append(net.Transitions, t)
		}
		for _, note := range part.Notes {
			note.ID, note.At = ids.Next("note"), note.At.Add(by)
			net.Notes, added = append(net.Notes, note), append(added, note.ID)
		}
		d.Select(added...)
	})
}
