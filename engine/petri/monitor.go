package petri

import (
	"cmp"
	"strconv"
	"strings"
)

// A Term is a place's tokens times a weight.
type Term struct {
	Place  ID    `json:"place"`
	Weight int64 `json:"weight"`
}

// A Monitor records why a place was added: it keeps the sum of Terms at or below Bound.
// It is a note for people. Analysis reads only the place's tokens and arcs.
type Monitor struct {
	Terms  []Term `json:"terms"`
	Bound  int64  `json:"bound"`
	Policy string `json:"policy"`
	// Reason says in a sentence what the monitor is for.
	Reason string `json:"reason"`
	// Siphon and Thieves are set when the monitor guards one siphon.
	Siphon  []ID   `json:"siphon,omitempty"`
	Thieves []Term `json:"thieves,omitempty"`
}

// Plant returns a copy of n without its monitors.
func (n *Net) Plant() *Net {
	monitors := map[ID]bool{}
	for _, p := range n.Places {
		monitors[p.ID] = p.Monitor != nil
	}
	return n.Without(func(id ID) bool { return monitors[id] })
}

// Sum writes terms with the names that people see, such as "2 M1 + p7 − R2".
func (n *Net) Sum(terms []Term) string {
	labels := make(map[ID]string, len(n.Places))
	for _, p := range n.Places {
		labels[p.ID] = p.Label()
	}
	return writeSum(terms, func(id ID) string { return cmp.Or(labels[id], string(id)) })
}

func writeSum(terms []Term, name func(ID) string) string {
	if len(terms) == 0 {
		return "0"
	}
	var sum strings.Builder
	for i, term := range terms {
		digits, negative := strings.CutPrefix(strconv.FormatInt(term.Weight, 10), "-")
		switch {
		case negative && i == 0:
			sum.WriteString("−")
		case negative:
			sum.WriteString(" − ")
		case i > 0:
			sum.WriteString(" + ")
		}
		if digits != "1" {
			sum.WriteString(digits + " ")
		}
		sum.WriteString(name(term.Place))
	}
	return sum.String()
}

// Inequality writes what m enforces, such as "2 p3 + p7 ≤ 4".
func (n *Net) Inequality(m *Monitor) string {
	return n.Sum(m.Terms) + " ≤ " + strconv.FormatInt(m.Bound, 10)
}
