package format

import (
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

// WriteGraph returns a reachability graph in the format that the extension of name stands for: .svg or .dot.
func WriteGraph(name string, g *figure.Graph) ([]byte, error) {
	switch strings.ToLower(path.Ext(name)) {
	case ".svg":
		return graphSVG(g), nil
	case ".dot":
		return graphDOT(g)
	}
	return nil, fmt.Errorf("%s: a graph is written as .svg or .dot", name)
}

// A fateLook tells the fates apart by outline and ink as well as by colour.
type fateLook struct {
	fill, stroke, text, width string
	round                     bool
}

func lookOfFate(fate figure.Fate) fateLook {
	switch fate {
	case figure.Legal:
		return fateLook{"#e6f6ec", "#15703d", inkColour, "1", true}
	case figure.FirstBad:
		return fateLook{"#fdf4e1", "#85560a", inkColour, "2.5", false}
	case figure.Doomed:
		return fateLook{"#fdeeee", "#b4232c", inkColour, "1", false}
	case figure.Dead:
		return fateLook{"#b4232c", "#b4232c", paperColour, "1", false}
	case figure.Repeated:
		return fateLook{paperColour, "#c3cad4", arcColour, "1", true}
	}
	return fateLook{paperColour, arcColour, inkColour, "1", true}
}

func graphSVG(g *figure.Graph) []byte {
	s := scene.Scene{Title: g.Summary, Box: figure.Box{Max: g.Size}}
	write := func(text string, at petri.Point, size float64, colour string) {
		s.Texts = append(s.Texts, scene.Text{Text: text, At: at, Size: size, Colour: colour})
	}
	for _, e := range g.Edges {
		shape, labelAt := g.Shape(e)
		fade := 0.0
		if !g.Forward(e) || g.Nodes[e.To].CutOff {
			fade = 0.65
		}
		s.AddArc(shape, arcColour, 1, fade)
		write(e.Label, labelAt, figure.GraphTextSize-1, arcColour)
	}
	for _, n := range g.Nodes {
		look := lookOfFate(n.Fate)
		shape := scene.Shape{Box: g.Box(n), Radius: 3, Hint: n.Label + ": " + string(n.Fate), Paint: scene.Paint{Fill: look.fill, Stroke: look.stroke}}
		shape.Width, _ = strconv.ParseFloat(look.width, 64)
		if look.round {
			shape.Radius = figure.GraphNodeHeight / 2
		}
		if n.CutOff {
			shape.Dash, shape.Gap = 4, 3
		}
		s.Shapes = append(s.Shapes, shape)
		write(n.ShortLabel(), n.At, figure.GraphTextSize, look.text)
		if n.More {
			write("…", petri.Point{X: shape.Box.Max.X + figure.GraphTextSize, Y: n.At.Y}, figure.GraphTextSize, arcColour)
		}
	}
	return s.SVG()
}

func graphDOT(g *figure.Graph) ([]byte, error) {
	const name = "markings"
	graph := gographviz.NewGraph()
	err := errors.Join(graph.SetName(name), graph.SetDir(true), graph.AddAttr(name, "rankdir", "LR"), graph.AddAttr(name, "label", dotLabel(g.Summary)))
	id := func(i int) string { return "m" + strconv.Itoa(i) }
	for i, n := range g.Nodes {
		look, style := lookOfFate(n.Fate), "filled"
		if look.round {
			style += ",rounded"
		}
		if n.CutOff {
			style += ",dashed"
		}
		err = errors.Join(err, graph.AddNode(name, id(i), map[string]string{
			"label": dotLabel(n.Label), "tooltip": dotString(string(n.Fate)), "shape": "box", "style": dotString(style), "fontname": "Helvetica",
			"fillcolor": dotString(look.fill), "color": dotString(look.stroke), "fontcolor": dotString(look.text), "penwidth": look.width,
		}))
	}
	for _, e := range g.Edges {
		attrs := map[string]string{"label": dotLabel(e.Label), "constraint": strconv.FormatBool(g.Forward(e)), "fontname": "Helvetica"}
		err = errors.Join(err, graph.AddEdge(id(e.From), id(e.To), true, attrs))
	}
	return []byte(graph.String()), err
}
