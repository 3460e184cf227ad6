package matrix

import (
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// LooksLikeMATLAB reports whether a line gives one of the matrices in brackets.
func LooksLikeMATLAB(text string) bool {
	for line := range strings.Lines(text) {
		name, value, _ := strings.Cut(line, "=")
		if strings.HasPrefix(strings.TrimSpace(value), "[") && partNamed(strings.TrimSpace(name)) != "" {
			return true
		}
	}
	return false
}

// continued stands for the line end after "...", which counts as a line but parts no rows.
const continued = '\v'

// ReadMATLAB reads assignments of literal matrices. It runs nothing.
func ReadMATLAB(text string) (*petri.Net, []string, error) {
	s := sheet{blocks: map[part]*block{}}
	var statement []byte
	number, start, depth, comments := 0, 1, 0, 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		switch {
		case line == "%{":
			comments++
		case line == "%}" && comments > 0:
			comments--
		case comments > 0:
			line = "%" + line
		}
		line += "\n"
		quoted := false
		for i := 0; i < len(line); i++ {
			c := line[i]
			switch {
			case quoted && c != '\n':
				quoted = c != '\''
			case c == '\'':
				quoted = i == 0 || strings.IndexByte(" {,;(='", line[i-1]) >= 0 && !strings.HasSuffix(line[:i], "]'") && !strings.HasSuffix(line[:i], "] ")
			case c == '%', c == '#':
				s.hear(line[i:])
				c, i = '\n', len(line)
			case strings.HasPrefix(line[i:], "..."):
				c, i = continued, len(line)
			case c == '[', c == '{', c == '(':
				depth++
			case c == ']', c == '}', c == ')':
				depth--
			}
			if len(statement) == 0 {
				start = number
			}
			if depth > 0 || quoted && c != '\n' || c != '\n' && c != ';' && c != ',' {
				statement = append(statement, c)
				continue
			}
			if err := s.assign(start, string(statement)); err != nil {
				return nil, nil, err
			}
			statement = statement[:0]
		}
	}
	if len(statement) > 0 {
		return nil, nil, markup.FaultAt(start, "the file ends inside this statement; a closing bracket may be missing")
	}
	if c, m := s.blocks[incidence], s.blocks[marking]; c != nil && m != nil && len(c.rows) == 0 && len(s.transitions) == 0 {
		c.rows = make([][]int64, len(m.rows)*m.width()) // [] has no height
	}
	return s.net()
}

func (s *sheet) assign(line int, statement string) error {
	name, value, assigns := strings.Cut(statement, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	variable, _, indexed := strings.Cut(name, "(")
	p := partNamed(variable)
	switch {
	case name == "":
	case name == "places" && strings.HasPrefix(value, "{"):
		s.places = stringsIn(value)
	case name == "transitions" && strings.HasPrefix(value, "{"):
		s.transitions = stringsIn(value)
	case p == "" || !assigns:
		s.warnings = []string{"statements other than C, Pre, Post, M0, places and transitions were left out"}
	case p == incidence && !indexed && s.blocks[pre] != nil && strings.EqualFold(strings.ReplaceAll(value, " ", ""), "Post-Pre"):
	default:
		inside, after, closed := strings.Cut(value, "]")
		if indexed || !closed || !strings.HasPrefix(inside, "[") || strings.Trim(after, ".' ") != "" {
			return markup.FaultAt(line, "%s is computed; Sluice runs no MATLAB, so give its numbers in brackets", p)
		}
		b, err := literal(line, inside[1:])
		if err != nil {
			return err
		}
		if strings.Count(after, "'")%2 == 1 {
			b.transpose()
		}
		return s.put(p, b)
	}
	return nil
}

func literal(line int, text string) (*block, error) {
	b := &block{line: line}
	for rows := range strings.Lines(text) {
		for cells := range strings.SplitSeq(rows, ";") {
			row, err := numbers(line, strings.FieldsFunc(cells, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }))
			if err == nil && len(row) > 0 {
				err = b.add(line, row)
			}
			if err != nil {
				return nil, err
			}
		}
		line += 1 + strings.Count(rows, string(continued))
	}
	return b, nil
}

// stringsIn returns the texts in single quotes, in which a quote is written twice.
func stringsIn(list string) []string {
	var texts []string
	pieces := strings.Split(list, "'")
	for i := 1; i < len(pieces); i += 2 {
		run := []string{pieces[i]}
		for ; i+2 < len(pieces) && pieces[i+1] == ""; i += 2 {
			run = append(run, pieces[i+2])
		}
		texts = append(texts, strings.Join(run, "'"))
	}
	return texts
}
