package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCompareWritesItsTable(t *testing.T) {
	const cell = "../../assets/nets/uzam.pnml"
	path := filepath.Join(t.TempDir(), "table.csv")
	sluice("compare", cell, "--json", "-o", path).wantJSON(t, nil)
	if table, err := os.ReadFile(path); err != nil || !strings.Contains(string(table), "\nmax,5,22,88,42.9,state space,") {
		t.Errorf("got %s, %v", table, err)
	}
	sluice("compare", cell, "-o", "table.xls").wantFailure(t, exitUsage, ".csv or .tex")
}

func TestGraphWritesAPicture(t *testing.T) {
	path := filepath.Join(t.TempDir(), "markings.dot")
	sluice("graph", "../../assets/nets/uzam.pnml", path, "--nodes", "300", "--json").wantJSON(t, map[string]string{"whole": "true"})
	if dot, err := os.ReadFile(path); err != nil || strings.Count(string(dot), "->") != 604 {
		t.Errorf("the graph does not have 604 edges: %v", err)
	}
}
