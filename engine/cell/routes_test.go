package cell_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func readRoutes(t testing.TB, text string) *petri.Net {
	t.Helper()
	net, err := cell.ReadRoutes(text)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return net
}

func markings(t *testing.T, net *petri.Net) int {
	return len(testnet.Explore(t, net, 100_000).Markings)
}

func TestStoredRoutesOfVersion1(t *testing.T) {
	data, err := os.ReadFile("testdata/ezpeleta.cell")
	if err != nil {
		t.Fatal(err)
	}
	net, _, err := format.Read("known by its content", data)
	if err != nil {
		t.Fatal(err)
	}
	if got := markings(t, net); got != 26750 || net.Name != "Ezpeleta's cell" {
		t.Errorf("%q has %d markings", net.Name, got)
	}
}

func TestNamesAndDefaults(t *testing.T) {
	net := readRoutes(t, "Resources 机床 ×2，\"Robot #1\" # two\npart A: 机床 → 2机床 + “Robot #1”\n -> nothing -> 机床")
	var got []string
	for _, node := range net.Nodes() {
		got = append(got, string(node.ID))
	}
	want := "机床 Robot__1 A A.机床 A.2机床_Robot__1 A.wait A.机床.2 A.in-机床 A.机床-2机床_Robot__1 A.2机床_Robot__1-wait A.wait-机床.2 A.机床.2-out"
	if strings.Join(got, " ") != want || !slices.Equal(net.Initial()[:3], petri.Marking{2, 1, 4}) {
		t.Errorf("ids %v, marking %v", got, net.Initial())
	}
}

func TestFaultsInRoutes(t *testing.T) {
	for text, want := range map[string]string{
		"":                                        "1:1: there is no route",
		"version 2\nwhatever":                     "1:9: these are routes of version 2",
		"resources É\npart É1: É -> M":            `2:15: "M" is not a resource`,
		"resources R x0":                          "1:13: 0 is not a whole number",
		"resources R x2.5":                        "1:13: 2.5 is not a whole number",
		"resources R x99999999999999999999":       "1:13: 99999999999999999999 is not",
		"resources R, R\npart A: R":               `1:14: the name "R" is already used`,
		"part A: R + R":                           "1:13: this operation needs 2",
		"part A: R x2":                            "1:11: units stand before",
		"part A: (R | M":                          "1:9: this bracket is never closed",
		"part A: R ->\npart B R":                  "1:11: expected a resource after \"->\"\n2:8: expected \":\"",
		"part A: \"R":                             "1:9: this name has no closing quote",
		"part A: R | skip":                        `1:6: "A" can skip its whole route`,
		"part A: " + strings.Repeat("(", 999):     "1:59: brackets are nested",
		"part A: R" + strings.Repeat("->R", 6000): "1:6: the cell has more than 5000 places",
		"part A: R" + strings.Repeat("->(R|skip)", 200): "1:6: the cell has more than 10000 transitions",
		strings.Repeat(" ", 2<<20):                      "1:1: the text is larger",
	} {
		if _, err := cell.ReadRoutes(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %s", text, err, want)
		}
	}
}

func randomRoute(rng *rand.Rand, depth int, skips bool) string {
	if depth == 0 || rng.IntN(4) == 0 {
		return []string{"R", "M", "2 M", "R + 3 N", "N", "nothing"}[rng.IntN(6)]
	}
	a, b := randomRoute(rng, depth-1, skips), randomRoute(rng, depth-1, skips)
	switch {
	case rng.IntN(2) == 0:
		return a + " -> " + b
	case skips && rng.IntN(2) == 0:
		b = "skip"
	}
	return "(" + a + " | " + b + ")"
}

func TestRandomRoutesAreCellsAndComeBack(t *testing.T) {
	declined := 0
	for seed := range 400 {
		rng, skips := testnet.Seeded(seed), seed%2 == 0
		text := fmt.Sprintf("resources R, M x2, N x3\npart A x2: %s -> N\npart B x1: M -> %s", randomRoute(rng, 3, skips), randomRoute(rng, 3, skips))
		net := readRoutes(t, text)
		if c, err := cell.Recognize(testnet.Compile(t, net)); err != nil || len(c.Parts) != 2 || len(c.Resources) != 3 {
			t.Fatalf("%s\nis not that cell: %v", text, err)
		}
		written, _, err := cell.WriteRoutes(testnet.Shuffled(rng, net))
		if err != nil {
			if declined++; !skips {
				t.Fatalf("%s\n%v", text, err)
			}
			continue
		}
		if again := readRoutes(t, written); markings(t, again) != markings(t, net) || len(again.Arcs) != len(net.Arcs) {
			t.Fatalf("%s\ncame back as\n%s", text, written)
		}
	}
	t.Logf("%d texts with skips were not written back", declined)
}

func TestReferenceNetsAsRoutes(t *testing.T) {
	for _, name := range []string{"uzam", "ezpeleta", "zhu", "xu-small", "xu-cell", "yan-cell"} {
		net := testnet.Reference(t, name)
		data, _, err := format.Write("x.cell", net)
		if err != nil {
			t.Fatal(name, err)
		}
		if markings(t, readRoutes(t, string(data))) != markings(t, net) {
			t.Errorf("%s came back as\n%s", name, data)
		}
	}
}

func TestCrossingAlternativesAreDeclined(t *testing.T) {
	net := readRoutes(t, "part A: (a | b) -> (c | d)").Without(func(id petri.ID) bool { return id == "A.a-d" })
	if _, _, err := cell.WriteRoutes(net); err == nil || !strings.Contains(err.Error(), "alternatives cross") {
		t.Error(err)
	}
}

func FuzzReadRoutes(f *testing.F) {
	f.Add("version 1\ncell \"c\"\nresources R, M x2 # c\npart A x6: R -> (M | skip | nothing -> R) -> R + 2 M")
	f.Add("part t1: a1 -> \"t1.a1\" -> cell")
	f.Fuzz(func(t *testing.T, text string) {
		net, err := cell.ReadRoutes(text)
		if faults := (cell.Faults{}); err != nil {
			if !errors.As(err, &faults) || faults[0].Line < 1 || faults[0].Column < 1 {
				t.Fatal(err)
			}
			return
		}
		if _, err := cell.Recognize(testnet.Compile(t, net)); err != nil {
			t.Fatal(err)
		}
		if written, _, err := cell.WriteRoutes(net); err == nil && len(readRoutes(t, written).Arcs) != len(net.Arcs) {
			t.Fatalf("came back as %s", written)
		}
	})
}
