package pnml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	maxDepth = 200
	// maxParts bounds the elements inside one node or arc, which are held in memory together.
	maxParts      = 1 << 20
	maxCoordinate = netfile.MaxCoordinate
)

// An element is an XML element. Its text and children are set once it is loaded.
// A nil element stands for one that is absent, and has no text or children.
type element struct {
	name     string
	line     int
	attrs    []xml.Attr
	text     []byte
	children []*element
}

// A stream walks through a document, so that only one node or arc is held at a time.
type stream struct {
	decoder *xml.Decoder
	depth   int
}

func newStream(text []byte) *stream {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &stream{decoder: decoder}
}

// each visits the children of the open element, up to its end tag. The visitor
// must use up each child, with each, load or skip.
func (s *stream) each(parent *element, visit func(*element) error) error {
	if s.depth++; s.depth > maxDepth {
		return markup.FaultAt(parent.line, "elements are nested more than %d deep", maxDepth)
	}
	defer func() { s.depth-- }()
	for {
		line, _ := s.decoder.InputPos()
		token, err := s.decoder.Token()
		if err == io.EOF {
			return nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return markup.FaultAt(syntax.Line, "malformed XML: %s", strings.Replace(syntax.Msg, "unexpected EOF", "the file ends too early", 1))
		}
		if err != nil {
			return markup.FaultAt(line, "malformed XML: %v", err)
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.CharData:
			if len(parent.text) > 0 || len(bytes.TrimSpace(token)) > 0 || parent.name == "text" {
				parent.text = append(parent.text, token...)
			}
		case xml.StartElement:
			if err := visit(&element{name: token.Name.Local, line: line, attrs: token.Attr}); err != nil {
				return err
			}
		}
	}
}

func (s *stream) skip(e *element) error { return s.each(e, s.skip) }

// load reads all that is inside e, apart from the private blocks of other tools.
func (s *stream) load(e *element) error {
	parts := 0
	var fill func(*element) error
	fill = func(parent *element) error {
		return s.each(parent, func(child *element) error {
			if child.name == "toolspecific" && child.attr("tool") != toolName {
				return s.skip(child)
			}
			if parts++; parts > maxParts {
				return markup.FaultAt(e.line, "<%s> holds more than %d elements", e.name, maxParts)
			}
			parent.children = append(parent.children, child)
			return fill(child)
		})
	}
	return fill(e)
}

func (e *element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// child follows a path of names, taking the first match at each step.
func (e *element) child(path ...string) *element {
	if e == nil || len(path) == 0 {
		return e
	}
	for _, c := range e.children {
		if c.name == path[0] {
			return c.child(path[1:]...)
		}
	}
	return nil
}

// value returns the content of a label, however the tool spells it.
func (e *element) value() string {
	if e == nil {
		return ""
	}
	for _, holder := range []string{"text", "value"} {
		if c := e.child(holder); c != nil {
			return string(c.text)
		}
	}
	if v := e.attr("value"); v != "" {
		return v
	}
	return string(e.text)
}

// point reads the x and y attributes.
func (e *element) point() (petri.Point, error) {
	var xy [2]float64
	for i, axis := range []string{"x", "y"} {
		v, err := strconv.ParseFloat(strings.TrimSpace(e.attr(axis)), 64)
		if err != nil || !(math.Abs(v) <= maxCoordinate) {
			return petri.Point{}, markup.FaultAt(e.line, "the coordinate %s=%s is not a number between -1e9 and 1e9", axis, markup.Quote(e.attr(axis)))
		}
		xy[i] = v
	}
	return petri.Point{X: xy[0], Y: xy[1]}, nil
}

// whole reads a signed 64-bit number. What names it in the message.
func whole(line int, what, text string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, markup.FaultAt(line, "%s is %s, which does not fit in 64 bits", what, markup.Quote(text))
	}
	if err != nil {
		return 0, markup.FaultAt(line, "%s is %s, which is not a whole number", what, markup.Quote(text))
	}
	return n, nil
}
