// Package format reads nets from files and writes them as documents and pictures.
// It works on bytes: the caller opens the files.
package format

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/format/internal/dotfile"
	"github.com/sluice-petri/sluice/engine/format/internal/ina"
	"github.com/sluice-petri/sluice/engine/format/internal/lola"
	"github.com/sluice-petri/sluice/engine/format/internal/matrix"
	"github.com/sluice-petri/sluice/engine/format/internal/tina"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 128 << 20

// A Format is a kind of file that Sluice reads, writes or both.
type Format struct {
	// Extension is the usual one, with its dot. About is a short phrase.
	Name, Extension, About string
	Reads, Writes          bool
}

// A codec is a row of the table of formats. Text is UTF-8 with LF line ends.
type codec struct {
	name       string
	extensions []string
	about      string
	recognise  func(text string) bool
	// read's errors are "line: cause".
	read  func(text string) (*petri.Net, []string, error)
	write func(net *petri.Net) ([]byte, []string, error)
}

// codecs is tried in order, so a format that is recognised loosely comes late.
var codecs = []codec{
	{"PNML", []string{".pnml", ".xml"}, "the standard, which holds everything", isXML, readPNML, writePNML},
	{"routes", []string{".cell"}, "resources, part types and their routes", cell.LooksLikeRoutes, readRoutes, writeRoutes},
	{"INA", []string{".pnt"}, "a net for the Integrated Net Analyzer", ina.Recognise, ina.Read, ina.Write},
	{"LoLA", []string{".lola"}, "a net for the LoLA model checker", lola.Recognise, lola.Read, lola.Write},
	{"TINA net", []string{".net"}, "a net as text, without its drawing", tina.IsNet, tina.ReadNet, tina.WriteNet},
	{"TINA drawing", []string{".ndr"}, "a net with the positions of its nodes", tina.IsDrawing, tina.ReadDrawing, tina.WriteDrawing},
	{"DOT", []string{".dot", ".gv"}, "a graph for Graphviz", dotfile.LooksLikeDOT, dotfile.Read, writeDOT},
	{"SVG", []string{".svg"}, "the drawing", nil, nil, writeSVG},
	{"TikZ", []string{".tex"}, "the drawing, for LaTeX", nil, nil, writeTikZ},
	{"Structured Text", []string{".st"}, "the supervisor, for a PLC", nil, nil, writeST},
	{"MATLAB", []string{".m"}, "the matrices as MATLAB text", matrix.LooksLikeMATLAB, matrix.ReadMATLAB, matrix.WriteMATLAB},
	{"matrix", []string{".csv", ".tsv"}, "the incidence matrix and the marking", matrix.LooksLikeTable, matrix.ReadTable, matrix.WriteTable},
}

// Formats lists what Read and Write know.
func Formats() []Format {
	formats := make([]Format, len(codecs))
	for i, c := range codecs {
		formats[i] = Format{c.name, c.extensions[0], c.about, c.read != nil, c.write != nil}
	}
	return formats
}

// Read returns the net in a file, and a warning for each thing that it left out or changed. The
// content decides the format; the extension counts only if that fails. Errors read "name:line: cause".
func Read(name string, data []byte) (*petri.Net, []string, error) {
	if len(data) > MaxBytes {
		return nil, nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", name, MaxBytes>>20)
	}
	net, warnings, err := readAny(name, data)
	if err != nil {
		return nil, nil, errors.New(name + ":" + strings.ReplaceAll(err.Error(), "\n", "\n"+name+":"))
	}
	return net, warnings, nil
}

func readAny(name string, data []byte) (*petri.Net, []string, error) {
	decoded, assumed, err := decode(data)
	if err != nil {
		return nil, nil, err
	}
	text := string(decoded)
	i := slices.IndexFunc(codecs, func(c codec) bool { return c.recognise != nil && c.recognise(text) })
	if i < 0 {
		i = slices.IndexFunc(codecs, func(c codec) bool { return c.read != nil && c.owns(name) })
	}
	if i < 0 {
		return nil, nil, markup.FaultAt(1, "this is no format that Sluice reads; it reads %s", listed(func(f Format) bool { return f.Reads }))
	}
	net, warnings, err := codecs[i].read(text)
	return net, append(assumed, warnings...), err
}

// Write returns net in the format that the extension of name stands for. The warnings say what
// that format cannot hold. A net that would behave differently in it is refused.
func Write(name string, net *petri.Net) (data []byte, warnings []string, err error) {
	if _, err := net.Compile(); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	i := slices.IndexFunc(codecs, func(c codec) bool { return c.write != nil && c.owns(name) })
	if i < 0 {
		return nil, nil, fmt.Errorf("%s: the extension names no format that Sluice writes; it writes %s", name, listed(func(f Format) bool { return f.Writes }))
	}
	if data, warnings, err = codecs[i].write(net); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, append(warnings, textWarnings(net)...), nil
}

func (c codec) owns(name string) bool {
	return slices.Contains(c.extensions, strings.ToLower(path.Ext(name)))
}

func listed(wanted func(Format) bool) string {
	var names []string
	for _, f := range Formats() {
		if wanted(f) {
			names = append(names, f.Name+" ("+f.Extension+")")
		}
	}
	return strings.Join(names, ", ")
}

func isXML(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "<") }

func readPNML(text string) (*petri.Net, []string, error) { return pnml.Read([]byte(text)) }

func writePNML(net *petri.Net) ([]byte, []string, error) {
	return pnml.Write(net), pnml.Warnings(net), nil
}

func textWarnings(net *petri.Net) []string {
	changed := func(node *petri.Node) bool { return markup.Printable(node.Label()) != node.Label() }
	if markup.Printable(net.Name) != net.Name || slices.ContainsFunc(net.Nodes(), changed) {
		return []string{"control characters in names were replaced with U+FFFD"}
	}
	return nil
}
