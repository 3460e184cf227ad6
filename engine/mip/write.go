package mip

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

const (
	termsPerLine = 6
	longestName  = 40
)

// WriteLP writes the program in CPLEX LP format. The format reserves many words and characters, so
// variable 3 named "f(p1)" is written x3_f_p1_, and rows likewise with r. A row with two sides becomes two.
func (p *Program) WriteLP(w io.Writer) error {
	if p.err != nil {
		return p.err
	}
	columns := p.columns
	if len(columns) == 0 {
		columns = []column{{}} // the format has no empty expression
	}
	names := make([]string, len(columns))
	for j, c := range columns {
		names[j] = lpName("x", j, c.name)
	}
	out := bufio.NewWriter(w)
	line := func(name string, terms []Term, end string) {
		if len(terms) == 0 {
			terms = []Term{{}}
		}
		fmt.Fprintf(out, " %s:", name)
		for k, t := range terms {
			if k > 0 && k%termsPerLine == 0 {
				out.WriteString("\n  ")
			}
			fmt.Fprintf(out, " %+d %s", t.Coef, names[t.Var])
		}
		fmt.Fprintln(out, end)
	}
	out.WriteString("Minimize\n")
	line("objective", p.objective, "")
	out.WriteString("Subject To\n")
	constrained := false
	for i, r := range p.rows {
		name := lpName("r", i, r.name)
		constrained = constrained || r.lo != -NoBound || r.hi != NoBound
		if r.lo == r.hi {
			line(name, r.terms, fmt.Sprint(" = ", r.lo))
			continue
		}
		if r.lo != -NoBound {
			line(name, r.terms, fmt.Sprint(" >= ", r.lo))
			name += "_upper"
		}
		if r.hi != NoBound {
			line(name, r.terms, fmt.Sprint(" <= ", r.hi))
		}
	}
	if !constrained {
		line("none", nil, " = 0")
	}
	out.WriteString("Bounds\n")
	for j, c := range columns {
		fmt.Fprintf(out, " %s <= %s <= %s\n", lpBound(c.lo), names[j], lpBound(c.hi))
	}
	heading := "General\n"
	for j, c := range columns {
		if c.integer {
			fmt.Fprintf(out, "%s %s\n", heading, names[j])
			heading = ""
		}
	}
	out.WriteString("End\n")
	return out.Flush()
}

func lpName(prefix string, index int, name string) string {
	text := []byte(name[:min(len(name), longestName)])
	for k, c := range text {
		if !('a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9') {
			text[k] = '_'
		}
	}
	return prefix + strconv.Itoa(index) + "_" + string(text)
}

func lpBound(v int64) string {
	switch v {
	case NoBound:
		return "+inf"
	case -NoBound:
		return "-inf"
	}
	return strconv.FormatInt(v, 10)
}
