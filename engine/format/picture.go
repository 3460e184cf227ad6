package format

import (
	"fmt"
	"path"
	"strings"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/plc"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

// ErrNoMonitors is the cause when a supervisor is to be written from a net that has none.
var ErrNoMonitors = plc.ErrNoMonitors

// WriteView is Write for a net as view shows it. Only the pictures, .svg and .tex, depend on the view.
func WriteView(name string, net *petri.Net, view figure.View) (data []byte, warnings []string, err error) {
	switch strings.ToLower(path.Ext(name)) {
	case ".svg":
		data, warnings, err = drawSVG(net, view)
	case ".tex":
		data, warnings, err = drawTikZ(net, view)
	default:
		return Write(name, net)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, append(warnings, textWarnings(net)...), nil
}

func writeSVG(net *petri.Net) ([]byte, []string, error)  { return drawSVG(net, figure.View{}) }
func writeTikZ(net *petri.Net) ([]byte, []string, error) { return drawTikZ(net, figure.View{}) }
func writeST(net *petri.Net) ([]byte, []string, error)   { return plc.Write(net) }

func drawSVG(net *petri.Net, view figure.View) ([]byte, []string, error) {
	s, warnings, err := scene.Of(net, view)
	if err != nil {
		return nil, nil, err
	}
	return s.SVG(), warnings, nil
}

func drawTikZ(net *petri.Net, view figure.View) ([]byte, []string, error) {
	s, warnings, err := scene.Of(net, view)
	if err != nil {
		return nil, nil, err
	}
	if mostShapes := 10_000; len(s.Shapes) > mostShapes {
		warnings = append(warnings, "a drawing this large may exhaust the memory of pdflatex; try lualatex or SVG")
	}
	return s.TikZ(), append(warnings, markup.TeXWarnings(s.Strings())...), nil
}
