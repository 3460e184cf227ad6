package format

import (
	"errors"
	"strings"

	"github.com/awalterschulze/gographviz"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format/internal/dotfile"
	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/role"
	"github.com/sluice-petri/sluice/engine/petri"
)

// gographviz's own escaping leaves some names invalid, so every string is quoted here.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func dotString(s string) string { return `"` + dotEscapes.Replace(markup.Printable(s)) + `"` }

// dotLabel also keeps Graphviz from reading "&lt;" in a name as an entity.
func dotLabel(s string) string { return dotString(strings.ReplaceAll(s, "&", "&amp;")) }

func writeDOT(net *petri.Net) ([]byte, []string, error) {
	name := dotString(petri.Node{ID: net.ID, Name: net.Name}.Label())
	graph := gographviz.NewGraph()
	err := errors.Join(graph.SetName(name), graph.SetDir(true), graph.AddAttr(name, "comment", dotfile.Signature))
	drawn := net.Drawn()
	addNode := func(node petri.Node, attrs map[string]string) {
		attrs["xlabel"], attrs["fontname"], attrs["fontsize"] = dotLabel(node.Label()), "Helvetica", "13"
		attrs["sortv"] = markup.Integer(int64(len(graph.Nodes.Nodes))) // gographviz writes nodes by name
		if drawn {                                                     // Graphviz's y grows upward
			attrs["pos"] = dotString(figure.Number(node.At.X) + "," + figure.Number(-node.At.Y))
		}
		err = errors.Join(err, graph.AddNode(name, dotString(string(node.ID)), attrs))
	}
	roles := role.Of(net)
	for i, p := range net.Places {
		addNode(p.Node, dotPlace(p.Tokens, lookOf(roles[i])))
	}
	for _, t := range net.Transitions {
		addNode(t.Node, dotTransition(t))
	}
	for _, a := range net.Arcs {
		source, target := net.Ends(a)
		err = errors.Join(err, graph.AddEdge(dotString(string(source.ID)), dotString(string(target.ID)), true, dotArc(a, roles[a.Place])))
	}
	if err != nil {
		return nil, nil, err
	}
	return []byte(graph.String()), netfile.Losses(net, true), nil
}

func dotPlace(tokens int64, look placeLook) map[string]string {
	attrs := map[string]string{
		"shape": "circle", "label": `""`, "width": "0.5", "style": "filled",
		"fillcolor": dotString(look.fill), "color": dotString(look.stroke), "penwidth": look.width,
	}
	if tokens > 0 {
		attrs["label"] = dotString(markup.Integer(tokens))
	}
	if look.double {
		attrs["peripheries"] = "2"
	}
	if look.dashed {
		attrs["style"] = `"filled,dashed"`
	}
	return attrs
}

func dotTransition(t petri.Transition) map[string]string {
	attrs := map[string]string{"shape": "box", "label": `""`, "width": "0.33", "height": "0.33", "style": "filled", "color": dotString(transitionColour)}
	if t.Uncontrollable {
		attrs["fillcolor"], attrs["penwidth"] = dotString(paperColour), "2"
	}
	return attrs
}

func dotArc(a petri.Arc, placeRole petri.Role) map[string]string {
	attrs := map[string]string{"color": dotString(arcColour)}
	if placeRole == petri.MonitorRole {
		attrs["color"] = dotString(monitorColour + "66")
	}
	if a.Weight > 1 && a.Kind != petri.Reset {
		attrs["label"] = dotString(markup.Integer(a.Weight))
	}
	switch a.Kind {
	case petri.Inhibitor:
		attrs["arrowhead"] = "odot"
	case petri.Reset:
		attrs["arrowhead"] = "normalnormal"
	}
	return attrs
}
