package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A page is a report as text: sentences, and tables whose columns line up.
type page struct {
	table   *tabwriter.Writer
	started bool
}

func newPage(w io.Writer) *page {
	return &page{table: tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
}

// row writes one line of a table.
func (p *page) row(cells ...string) {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		safe[i] = printable(cell)
	}
	p.started = true
	fmt.Fprintln(p.table, strings.TrimRight(strings.Join(safe, "\t"), "\t"))
}

// rowIf writes a named value, unless it is empty.
func (p *page) rowIf(name, value string) {
	if value != "" {
		p.row(name, value)
	}
}

// paragraph writes a sentence after a gap, unless it is empty.
func (p *page) paragraph(sentence string) {
	if sentence != "" {
		p.gap()
		p.row(sentence)
	}
}

func (p *page) gap() {
	if p.started {
		p.row()
	}
}

func count[N int | int64](n N) engine.Count { return engine.Count(strconv.FormatInt(int64(n), 10)) }

// labels gives the names that people see, by id.
type labels map[petri.ID]string

func labelsOf(net *petri.Net) labels {
	l := labels{}
	for _, node := range net.Nodes() {
		l[node.ID] = node.Label()
	}
	return l
}

func (l labels) list(ids []petri.ID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = l[id]
	}
	return strings.Join(names, ", ")
}
