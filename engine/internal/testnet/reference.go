// Package testnet gives tests their nets and their right answers: the reference
// cells, seeded random nets, a terse way to write a net, and a naive state space.
package testnet

import (
	"embed"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
)

//go:embed nets
var files embed.FS

// None stands for a figure that does not apply to a net.
const None = -1

// Expected holds the answers for a reference net, computed by a separate program.
type Expected struct {
	Name                                 string
	States, Edges, Dead, Legal, FirstBad int
	Live                                 bool
	MinimalSiphons, StrictSiphons        int
	// MaxArcs and MaxStates describe the net under the max policy. They and
	// FewestMonitors may be None.
	MaxArcs, MaxStates, FewestMonitors int
	// Strict lists the place ids of each strict minimal siphon.
	Strict [][]string
}

// PNML returns the file of a reference net, such as "ezpeleta".
func PNML(t testing.TB, name string) []byte {
	t.Helper()
	return file(t, name+".pnml")
}

// Reference returns a fresh copy of a reference net, such as "ezpeleta".
func Reference(t testing.TB, name string) *petri.Net {
	t.Helper()
	net, _, err := format.Read(name+".pnml", PNML(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// References lists the reference nets that have answers: all but ezpeleta-large.
func References(t testing.TB) []Expected {
	t.Helper()
	strict := map[string][][]string{}
	for _, row := range table(t, "strict-siphons.tsv") {
		strict[row["net"]] = append(strict[row["net"]], strings.Fields(row["places"]))
	}
	var all []Expected
	for _, row := range table(t, "expected.tsv") {
		figure := func(column string) int {
			if row[column] == "-" {
				return None
			}
			n, err := strconv.Atoi(row[column])
			if err != nil {
				t.Fatalf("%s of %s: %v", column, row["net"], err)
			}
			return n
		}
		all = append(all, Expected{
			Name: row["net"], Live: row["live"] == "yes", Strict: strict[row["net"]],
			States: figure("states"), Edges: figure("edges"), Dead: figure("dead"),
			Legal: figure("legal"), FirstBad: figure("first_bad"),
			MinimalSiphons: figure("minimal_siphons"), StrictSiphons: figure("strict_siphons"),
			MaxArcs: figure("max_arcs"), MaxStates: figure("max_states"), FewestMonitors: figure("fewest_monitors"),
		})
	}
	return all
}

func file(t testing.TB, name string) []byte {
	t.Helper()
	data, err := files.ReadFile("nets/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// table reads a tab-separated file into rows keyed by its heading.
func table(t testing.TB, name string) []map[string]string {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(string(file(t, name))), "\n")
	columns := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, field := range strings.Split(line, "\t") {
			row[columns[i]] = field
		}
		rows = append(rows, row)
	}
	return rows
}
