package symbolic

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

func explore(t testing.TB, net *petri.Net) *Space {
	t.Helper()
	s, err := Explore(t.Context(), testnet.Compile(t, net), Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// agree holds the diagrams to the naive search and to the explicit one.
func agree(t *testing.T, net *petri.Net) {
	t.Helper()
	want, rules := testnet.Explore(t, net, 3000), testnet.Compile(t, net)
	if want == nil {
		return
	}
	listed, err := reach.Explore(t.Context(), rules, reach.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	b := explore(t, net).Behaviour()
	got := fmt.Sprint(b.Markings, b.Edges, b.Dead, b.Legal, b.FirstBad, b.Bounds, b.Live())
	if expected := fmt.Sprint(len(want.Markings), want.Edges, want.Dead, want.Legal, want.FirstBad, want.Bounds, listed.Live()); got != expected {
		t.Fatalf("got %s, want %s for\n%s", got, expected, testnet.Text(net))
	}
	for i := range b.Lives {
		if b.Lives[i] != petri.VerdictOf(want.Lives[i]) || b.Fires[i] != petri.VerdictOf(want.Fires[i]) {
			t.Fatalf("fires %v, live %v in\n%s", b.Fires, b.Lives, testnet.Text(net))
		}
	}
	if want.Live {
		return
	}
	end, err := rules.Replay(b.Witness)
	at := slices.IndexFunc(want.Markings, func(m petri.Marking) bool { return slices.Equal(m, end) })
	if b.Witness == nil || err != nil || want.Dead > 0 && len(want.Next[at]) > 0 || want.Dead == 0 && len(b.Stuck) == 0 ||
		slices.ContainsFunc(b.Stuck, func(stuck petri.TransitionIndex) bool { return want.CanFire[stuck][at] }) {
		t.Fatalf("the witness %v (%v) with %v stuck is wrong for\n%s", b.Witness, err, b.Stuck, testnet.Text(net))
	}
}

func TestAgreesOnRandomNets(t *testing.T) {
	for seed := range 1200 {
		agree(t, testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{
			Places: 3 + seed%4, Transitions: 3 + seed%5, Tokens: 3, Weight: 1 + seed%2, Conservative: seed%4 > 0, Inhibitors: seed%3 == 0, Resets: seed%5 < 2,
		}))
	}
}

// TestAgreesOnCellsWithMonitors adds a monitor that is true to its note, or in every third cell is not.
func TestAgreesOnCellsWithMonitors(t *testing.T) {
	asSlack := 0
	for seed := range 150 {
		rng := testnet.Seeded(seed)
		net := testnet.RandomCell(rng, testnet.CellShape{Capacity: 2, Weight: 2, Alternatives: 1})
		note, weights := &petri.Monitor{Bound: 3 + rng.Int64N(6)}, map[petri.PlaceIndex]int64{}
		for p, place := range net.Places {
			if w := rng.Int64N(6) - 1; place.Tokens == 0 && w != 0 {
				note.Terms, weights[petri.PlaceIndex(p)] = append(note.Terms, petri.Term{Place: place.ID, Weight: w}), w
			}
		}
		for i, rule := range testnet.Compile(t, net).Of {
			arc := petri.Arc{Kind: petri.Input, Place: petri.PlaceIndex(len(net.Places)), Transition: petri.TransitionIndex(i)}
			for _, f := range rule.Change() {
				arc.Weight += weights[f.Place] * f.Weight
			}
			if arc.Weight < 0 {
				arc.Kind, arc.Weight = petri.Output, -arc.Weight
			}
			if arc.Weight > 0 {
				net.Arcs = append(net.Arcs, arc)
			}
		}
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: "V"}, Tokens: note.Bound + int64(seed%2), Monitor: note})
		if seed%3 == 0 && len(note.Terms) > 0 {
			note.Terms[0].Weight += 7
		}
		agree(t, net)
		asSlack += len(explore(t, net).slacks)
	}
	if asSlack < 90 || asSlack > 110 {
		t.Errorf("%d monitors were taken at their word", asSlack)
	}
}

func TestLimitsEndTheSearchOfAnUnboundedNet(t *testing.T) {
	rules := testnet.Compile(t, testnet.Build(t, "a=1; t: a -> a b; u: b -> c"))
	for want, limits := range map[error]Limits{ErrEffort: {Effort: 1 << 18}, reach.ErrMemory: {Memory: 1 << 20}} {
		if _, err := Explore(t.Context(), rules, limits); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// published holds the Model Checking Contest's counts of markings and edges.
var published = []struct {
	name string
	net  func(testing.TB) *petri.Net
	want string
}{
	{"Kanban-20", func(t testing.TB) *petri.Net { return testnet.Kanban(t, 20) }, "805422366595 11011894620034 yes"},
	{"Philosophers-50", func(t testing.TB) *petri.Net { return testnet.Philosophers(t, 50) }, "717897987691852588770249 27918255076905378452176350 no"},
	{"FMS-5", func(t testing.TB) *petri.Net { return testnet.FMS(t, 5) }, "2895018 23527185 yes"},
	{"FMS-100", func(t testing.TB) *petri.Net { return testnet.FMS(t, 100) }, "2703057272484320385816 44401294491057411141025 yes"},
}

func TestPublishedCounts(t *testing.T) {
	for _, model := range published[:3] {
		if b := explore(t, model.net(t)).Behaviour(); fmt.Sprint(b.Markings, " ", b.Edges, " ", b.Live()) != model.want {
			t.Errorf("%s: got %+v", model.name, b)
		}
	}
}

func measureOn(b *testing.B, name string, net *petri.Net, want string) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			start := time.Now()
			s := explore(b, net)
			s.Size()
			b.ReportMetric(time.Since(start).Seconds(), "count-s")
			found := s.Behaviour()
			if got := fmt.Sprint(found.Markings, " ", found.Edges, " ", found.Live()); s.Err() != nil || want != "" && got != want || found.Live() == petri.No && found.Witness == nil {
				b.Fatalf("got %s, want %s; witness %v, %v", got, want, found.Witness != nil, s.Err())
			}
			b.ReportMetric(float64(s.bytes())/1e6, "MB")
		}
	})
}

func BenchmarkSymbolic(b *testing.B) {
	for _, model := range published {
		measureOn(b, model.name, model.net(b), model.want)
	}
	measureOn(b, "Kanban-100", testnet.Kanban(b, 100), "")
	measureOn(b, "Philosophers-500", testnet.Philosophers(b, 500), "")
	measureOn(b, "ezpeleta-large", testnet.Reference(b, "ezpeleta-large"), "")
	folder := filepath.Join(os.Getenv("SLUICE_CORPUS"), "mcc")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		b.Log("SLUICE_CORPUS is not set, so the contest's own files are left out")
	}
	for line := range strings.Lines(string(table)) {
		row := strings.Split(line, "\t")
		if !slices.Contains([]string{"FMS-PT-00100.pnml", "Kanban-PT-00020.pnml", "Philosophers-PT-000050.pnml", "ResAllocation-PT-R003C050.pnml"}, row[0]) {
			continue
		}
		data, _ := os.ReadFile(filepath.Join(folder, row[0]))
		net, _, err := format.Read(row[0], data)
		if err != nil {
			b.Fatal(err)
		}
		measureOn(b, row[0], net, row[1]+" "+row[2]+" "+string(petri.VerdictOf(row[5] == "true")))
	}
}
