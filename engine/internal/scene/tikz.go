package scene

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	pointsPerPixel = 0.75
	// longestPage, in points, keeps well inside the largest length that TeX can hold.
	longestPage = 8000.0
	// smallestFont is the least size that survives rounding; TeX refuses a size of 0.
	smallestFont = 0.1
)

type tikzWriter struct {
	markup.Buffer
	box     figure.Box
	scale   float64
	colours []string
}

// TikZ returns a LaTeX document of one page, whose tikzpicture needs nothing but the tikz package.
func (s *Scene) TikZ() []byte {
	size := s.Box.Size()
	w := tikzWriter{box: s.Box, scale: min(pointsPerPixel, longestPage/max(size.X, size.Y))}
	for _, shape := range s.Shapes {
		w.shape(shape)
	}
	for _, t := range s.Texts {
		w.text(t)
	}
	var file markup.Buffer
	file.Add("% To use the picture in a paper, load tikz and copy the tikzpicture.\n\\documentclass{article}\n\\usepackage{tikz}\n",
		`\usepackage[margin=0pt,paperwidth=`, figure.Number(size.X*w.scale+1), "pt,paperheight=", figure.Number(size.Y*w.scale+1), "pt]{geometry}\n",
		"\\pagestyle{empty}\n\\setlength{\\topskip}{0pt}\n\\begin{document}\n\\noindent\n",
		"\\begin{tikzpicture}[x=1pt,y=1pt,line join=round,every node/.style={inner sep=0.6pt,rounded corners=1pt,text opacity=1,transform shape}]\n")
	for _, colour := range w.colours {
		file.Add(`\definecolor{sluice`, colour, "}{HTML}{", colour, "}\n")
	}
	file.Add(`\useasboundingbox (0,0) rectangle `, w.point(petri.Point{X: s.Box.Max.X, Y: s.Box.Min.Y}), ";\n",
		string(w.Buffer), "\\end{tikzpicture}\n\\end{document}\n")
	return file
}

func (w *tikzWriter) length(pixels float64) string { return figure.Number(pixels*w.scale) + "pt" }

func (w *tikzWriter) point(p petri.Point) string {
	return "(" + figure.Number((p.X-w.box.Min.X)*w.scale) + "," + figure.Number((w.box.Max.Y-p.Y)*w.scale) + ")"
}

func (w *tikzWriter) colour(colour string) string {
	digits := strings.ToUpper(colour[1:])
	if !slices.Contains(w.colours, digits) {
		w.colours = append(w.colours, digits)
	}
	return "sluice" + digits
}

func (w *tikzWriter) shape(s Shape) {
	var options []string
	if s.Fill != "" {
		options = append(options, "fill="+w.colour(s.Fill))
	}
	if s.Stroke != "" {
		options = append(options, "draw="+w.colour(s.Stroke), "line width="+w.length(s.Width))
	}
	if s.Dash > 0 {
		options = append(options, "dash pattern=on "+w.length(s.Dash)+" off "+w.length(s.Gap))
	}
	if s.Fade > 0 {
		options = append(options, "opacity="+figure.Number(1-s.Fade))
	}
	w.Add(`\path[`, strings.Join(options, ","), "]")
	switch {
	case s.Path != "":
		for _, run := range s.Outline() {
			w.run(run)
		}
	case s.Round():
		w.Add(" ", w.point(s.Box.Centre()), " circle[radius=", w.length(s.Radius), "]")
	default:
		w.Add(" [rounded corners=", w.length(s.Radius), "] ", w.point(s.Box.Min), " rectangle ", w.point(s.Box.Max))
	}
	w.Add(";\n")
}

func (w *tikzWriter) run(run Run) {
	w.Add(" ", w.point(run.Start))
	for _, step := range run.Steps {
		if len(step) == 1 {
			w.Add(" -- ", w.point(step[0]))
		} else {
			w.Add(" .. controls ", w.point(step[0]), " and ", w.point(step[1]), " .. ", w.point(step[2]))
		}
	}
	if run.Closed {
		w.Add(" -- cycle")
	}
}

func (w *tikzWriter) text(t Text) {
	// The text is set at one size and scaled, since the default fonts come in few sizes.
	const fontSize = 10
	w.Add(`\node[text=`, w.colour(t.Colour))
	if t.Fade > 0 {
		w.Add("!", strconv.Itoa(int(100*(1-t.Fade))))
	}
	w.Add(",scale=", figure.Number(max(t.Size*w.scale, smallestFont)/fontSize), `,font=\fontsize{10}{12}\sffamily`)
	if t.Bold {
		w.Add(`\bfseries`)
	}
	w.Add(",anchor=base")
	if t.Left {
		w.Add(" west")
	}
	if t.Halo {
		w.Add(",fill=white,fill opacity=0.8")
	}
	w.Add("] at ", w.point(t.Baseline()), " {", markup.TeX(t.Text), "};\n")
}
