package plc_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A machine runs the subset of Structured Text that Write uses. It ignores case, as a PLC does.
type machine struct {
	t        *testing.T
	words    []string
	at, body int
	vars     map[string]int64
	declared []string
	returned bool
}

var (
	comments   = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	tokens     = regexp.MustCompile(`\w+|:=|<=|>=|\S`)
	identifier = regexp.MustCompile(`^[a-z](_?[a-z0-9])*$`)
)

func load(t *testing.T, source []byte) *machine {
	text := strings.ToLower(comments.ReplaceAllString(string(source), " "))
	m := &machine{t: t, words: tokens.FindAllString(text, -1), vars: map[string]int64{}}
	m.expect("function_block")
	m.name()
	for m.accept("var_input") || m.accept("var_output") || m.accept("var") {
		for !m.accept("end_var") {
			name := m.name()
			m.vars[name], m.declared = 0, append(m.declared, name)
			if m.expect(":"); !m.accept("bool") {
				m.expect("dint")
				m.expect(":=")
				m.vars[name] = m.operand()
			}
			m.expect(";")
		}
	}
	m.body = m.at
	return m
}

func (m *machine) next() string { m.at++; return m.words[m.at-1] }

func (m *machine) accept(word string) bool { return m.words[m.at] == word && m.next() != "" }

func (m *machine) expect(word string) {
	if !m.accept(word) {
		m.t.Fatalf("%q where %q belongs", m.words[m.at], word)
	}
}

func (m *machine) name() string {
	name := m.next()
	if _, taken := m.vars[name]; taken || !identifier.MatchString(name) || len(name) > 32 {
		m.t.Fatalf("%q cannot be declared", name)
	}
	return name
}

func (m *machine) scan() {
	m.at, m.returned = m.body, false
	m.statements(true)
	m.expect("end_function_block")
}

func (m *machine) statements(run bool) {
	for word := m.words[m.at]; !strings.HasPrefix(word, "end_") && word != "else" && word != "elsif"; word = m.words[m.at] {
		switch {
		case m.accept("return"):
			m.returned = m.returned || run
		case m.accept("if"):
			open := run
			for more := true; more; more = m.accept("elsif") {
				holds := m.expression() != 0
				m.expect("then")
				m.statements(open && holds)
				open = open && !holds
			}
			if m.accept("else") {
				m.statements(open)
			}
			m.expect("end_if")
		default:
			m.operand()
			m.expect(":=")
			if value := m.expression(); run && !m.returned {
				if m.vars[word] = value; value < 0 || value > math.MaxInt32 {
					m.t.Fatalf("%s became %d", word, value)
				}
			}
		}
		m.expect(";")
	}
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// expression works from left to right, which is enough since Write brackets what it mixes.
func (m *machine) expression() int64 {
	for value := m.operand(); ; {
		switch {
		case m.accept("and"):
			value &= m.operand()
		case m.accept("+"):
			value += m.operand()
		case m.accept("-"):
			value -= m.operand()
		case m.accept("<="):
			value = bit(value <= m.operand())
		case m.accept(">="):
			value = bit(value >= m.operand())
		default:
			return value
		}
	}
}

func (m *machine) operand() int64 {
	word := m.next()
	switch word {
	case "not":
		return 1 - m.operand()
	case "true", "false":
		return bit(word == "true")
	case "(":
		defer m.expect(")")
		return m.expression()
	}
	if value, declared := m.vars[word]; declared {
		return value
	}
	value, err := strconv.ParseInt(word, 10, 32)
	if err != nil {
		m.t.Fatalf("%q is neither declared nor a DINT", word)
	}
	return value
}
