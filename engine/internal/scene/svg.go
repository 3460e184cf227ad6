package scene

import (
	"cmp"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
)

type svgWriter struct{ markup.Buffer }

// SVG returns the scene as an svg element, which is a file by itself and may also stand in HTML.
// It uses presentation attributes only, since many programs that place a picture ignore CSS.
func (s *Scene) SVG() []byte {
	var w svgWriter
	width, height := figure.Number(s.Box.Size().X), figure.Number(s.Box.Size().Y)
	w.Add(`<svg xmlns="http://www.w3.org/2000/svg" width="`, width, `" height="`, height, `" viewBox="`,
		figure.Number(s.Box.Min.X), " ", figure.Number(s.Box.Min.Y), " ", width, " ", height,
		`" font-family="Inter, Helvetica, Arial, sans-serif" text-anchor="middle" stroke-linejoin="round">`, "\n")
	if s.Title != "" {
		w.Add("<title>", markup.XML(s.Title), "</title>\n")
	}
	w.shape(Shape{Box: s.Box, Paint: Paint{Fill: Paper}})
	for _, shape := range s.Shapes {
		w.shape(shape)
	}
	// The halo is a copy underneath, since paint-order is not in SVG 1.1.
	w.Add(`<g aria-hidden="true" stroke="`, Paper, `" stroke-width="`, figure.Number(2*HaloWidth), "\">\n")
	for _, t := range s.Texts {
		if t.Halo {
			t.Colour, t.Fade = Paper, 0
			w.text(t)
		}
	}
	w.Add("</g>\n")
	for _, t := range s.Texts {
		w.text(t)
	}
	w.Add("</svg>\n")
	return w.Buffer
}

func (w *svgWriter) number(name string, value float64) {
	w.Add(" ", name, `="`, figure.Number(value), `"`)
}

func (w *svgWriter) fade(fade float64) {
	if fade > 0 {
		w.number("opacity", 1-fade)
	}
}

func (w *svgWriter) shape(s Shape) {
	if s.Hint != "" {
		w.Add("<g><title>", markup.XML(s.Hint), "</title>")
		defer w.Add("</g>\n")
	}
	switch {
	case s.Path != "":
		w.Add(`<path d="`, s.Path, `"`)
	case s.Round():
		w.Add("<circle")
		w.number("cx", s.Box.Centre().X)
		w.number("cy", s.Box.Centre().Y)
		w.number("r", s.Radius)
	default:
		w.Add("<rect")
		w.number("x", s.Box.Min.X)
		w.number("y", s.Box.Min.Y)
		w.number("width", s.Box.Size().X)
		w.number("height", s.Box.Size().Y)
		w.number("rx", s.Radius)
	}
	w.Add(` fill="`, cmp.Or(s.Fill, "none"), `"`)
	if s.Stroke != "" {
		w.Add(` stroke="`, s.Stroke, `"`)
		w.number("stroke-width", s.Width)
	}
	if s.Dash > 0 {
		w.Add(` stroke-dasharray="`, figure.Number(s.Dash), " ", figure.Number(s.Gap), `"`)
	}
	w.fade(s.Fade)
	w.Add("/>\n")
}

func (w *svgWriter) text(t Text) {
	w.Add("<text")
	w.number("x", t.Baseline().X)
	w.number("y", t.Baseline().Y)
	w.number("font-size", t.Size)
	w.Add(` fill="`, t.Colour, `"`)
	w.fade(t.Fade)
	if t.Bold {
		w.Add(` font-weight="600"`)
	}
	if t.Left {
		w.Add(` text-anchor="start"`)
	}
	w.Add(">", markup.XML(t.Text), "</text>\n")
}
