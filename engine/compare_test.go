package engine

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestCompareGivesARowAPolicy(t *testing.T) {
	var arrived []Row
	c, err := Compare(t.Context(), testnet.Reference(t, "zhu"), ControlOptions{}, Options{}, func(r Row) { arrived = append(arrived, r) })
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Rows) != len(Policies()) || !slices.Equal(arrived, c.Rows) {
		t.Fatalf("%d rows, of which %d arrived", len(c.Rows), len(arrived))
	}
	for _, row := range c.Rows {
		switch {
		case strings.HasPrefix(row.Policy, "elementary"):
			if !strings.Contains(row.Declined, "S3PMR") {
				t.Errorf("%s does not decline a weighted cell: %+v", row.Policy, row)
			}
		case row.Policy == "max" && (row.States != "684" || row.Arcs != 17 || row.Percent() != "66.0"):
			t.Errorf("got %+v", row)
		case row.Live != petri.Yes || !testnet.Explore(t, row.Supervisor.Net, 10_000).Live:
			t.Errorf("%s is not live", row.Policy)
		}
	}
}

func TestACancelledComparisonProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, err := Compare(ctx, testnet.Reference(t, "ezpeleta-3"), ControlOptions{}, Options{}, nil)
	if err != nil || slices.ContainsFunc(c.Rows, func(r Row) bool { return r.Live == petri.Yes }) {
		t.Errorf("got %+v, %v", c, err)
	}
}
