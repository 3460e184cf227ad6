// Package format reads nets from files and writes them as documents and pictures.
// It works on bytes: the caller opens the files.
package format

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 128 << 20

// Read returns the net in a file of PNML or of routes, and a warning for each thing that it left
// out or changed. The content decides which it is. Errors read "name:line: cause".
func Read(name string, data []byte) (*petri.Net, []string, error) {
	if len(data) > MaxBytes {
		return nil, nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", name, MaxBytes>>20)
	}
	text, err := decode(data)
	if err != nil {
		return nil, nil, fmt.Errorf("%s:%w", name, err)
	}
	if source := string(text); isRoutes(name, source) {
		return readRoutes(name, source)
	}
	net, warnings, err := pnml.Read(text)
	if err != nil {
		return nil, nil, fmt.Errorf("%s:%w", name, err)
	}
	return net, warnings, nil
}

// Write returns net in the format that the extension of name stands for: .pnml,
// .cell, .dot or .svg. The warnings say what that format cannot hold.
func Write(name string, net *petri.Net) (data []byte, warnings []string, err error) {
	if _, err := net.Compile(); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	switch strings.ToLower(path.Ext(name)) {
	case ".pnml":
		data, warnings = pnml.Write(net), pnml.Warnings(net)
	case ".cell":
		data, warnings, err = writeRoutes(net)
	case ".dot":
		data, err = writeDOT(net)
	case ".svg":
		data, warnings = writeSVG(net), svgWarnings(net)
	default:
		return nil, nil, fmt.Errorf("%s: the extension names no format that Sluice writes; use .pnml, .cell, .dot or .svg", name)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, append(warnings, textWarnings(net)...), nil
}

func textWarnings(net *petri.Net) []string {
	changed := func(node *petri.Node) bool { return markup.Printable(node.Label()) != node.Label() }
	if markup.Printable(net.Name) != net.Name || slices.ContainsFunc(net.Nodes(), changed) {
		return []string{"control characters in names were replaced with U+FFFD"}
	}
	return nil
}
