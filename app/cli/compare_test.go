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
