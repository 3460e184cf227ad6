package pnml

import (
	"math"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// readNetNotes takes the net's own block. Its limits are read once all the places are known.
func (r *pnmlReader) readNetNotes(block *element) error {
	r.native = true
	if err := checkVersion(block); err != nil {
		return err
	}
	return r.each(block, func(e *element) error {
		switch e.name {
		case "limit":
			r.limits = append(r.limits, e)
		case "note":
			at, err := e.point()
			if err != nil {
				return err
			}
			r.net.Notes = append(r.net.Notes, petri.Note{ID: petri.ID(e.attr("id")), Text: e.attr("text"), At: at})
		default:
			return markup.FaultAt(e.line, "the net's Sluice data holds <limit> and <note>, not <%s>", e.name)
		}
		return r.load(e)
	})
}

// nameNotes gives a new id to each note that has none of its own.
func (r *pnmlReader) nameNotes() {
	if len(r.net.Notes) == 0 {
		return
	}
	ids, index := r.net.IDSource(), r.net.Index()
	for i, note := range r.net.Notes {
		if _, isArc := index.Arcs[note.ID]; note.ID == "" || isArc || r.nodes[note.ID] != nil || index.Notes[note.ID] != i {
			r.net.Notes[i].ID = ids.Next("note")
		}
	}
}

func (r *pnmlReader) linkLimits() error {
	for _, e := range r.limits {
		limit, err := r.readLimit(e)
		if err != nil {
			return err
		}
		r.net.Limits = append(r.net.Limits, limit)
	}
	return nil
}

func (r *pnmlReader) readLimit(e *element) (limit petri.Limit, err error) {
	if limit.Bound, err = negatable(e, "bound"); err != nil {
		return limit, err
	}
	if len(e.children) == 0 {
		return limit, markup.FaultAt(e.line, "the limit has no <term>")
	}
	seen := map[petri.ID]bool{}
	for _, c := range e.children {
		if c.name != "term" {
			return limit, markup.FaultAt(c.line, "a limit holds <term>, not <%s>", c.name)
		}
		node := r.nodes[petri.ID(c.attr("place"))]
		if node == nil || !node.isPlace {
			return limit, markup.FaultAt(c.line, "the limit names %s, which is not a place of the net", markup.Quote(c.attr("place")))
		}
		term := petri.Term{Place: node.resolved.id}
		switch term.Weight, err = negatable(c, "weight"); {
		case err != nil:
			return limit, err
		case term.Weight == 0:
			return limit, markup.FaultAt(c.line, "the limit gives %s the weight 0; leave the term out", markup.Quote(c.attr("place")))
		case seen[term.Place]:
			return limit, markup.FaultAt(c.line, "the limit names %s twice", markup.Quote(string(term.Place)))
		}
		seen[term.Place], limit.Terms = true, append(limit.Terms, term)
	}
	return limit, nil
}

func negatable(e *element, attribute string) (int64, error) {
	n, err := whole(e.line, "the limit's "+attribute, e.attr(attribute))
	if err == nil && n == math.MinInt64 {
		err = markup.FaultAt(e.line, "the limit's %s must lie within ±(2^63 − 1)", attribute)
	}
	return n, err
}

func (m *writer) addNetNotes(net *petri.Net) {
	if len(net.Limits)+len(net.Notes) == 0 {
		m.Add("    ", notesTag, "/>\n")
		return
	}
	m.Add("    ", notesTag, ">\n")
	for _, limit := range net.Limits {
		m.Add(`      <limit bound="`, markup.Integer(limit.Bound), "\">\n")
		m.addTerms("        ", "term", limit.Terms)
		m.Add("      </limit>\n")
	}
	for _, note := range net.Notes {
		m.Add(`      <note id="`, markup.XML(string(note.ID)), `" `, coordinates(note.At), ` text="`, markup.XML(note.Text), "\"/>\n")
	}
	m.Add("    </toolspecific>\n")
}
