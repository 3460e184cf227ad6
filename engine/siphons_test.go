package engine_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestSiphonSummaries(t *testing.T) {
	for _, c := range []struct {
		net   *petri.Net
		limit int
		want  string
	}{
		{testnet.Reference(t, "ezpeleta"), 0, "The net has 28 minimal siphons, 18 of them strict."},
		{testnet.Reference(t, "spurious-siphon"), 2, "Found 2 minimal siphons, none of them strict, before the limit of 2 siphons was reached."},
		{testnet.Build(t, "t: p ~q -> q"), 0, "The net has 1 minimal siphon, which is strict."},
		{testnet.Build(t, "t: -> p"), 0, "The net has no siphons."},
	} {
		list, err := engine.Siphons(t.Context(), c.net, engine.Options{SiphonLimit: c.limit})
		if err != nil {
			t.Fatal(err)
		}
		if list.Summary != c.want || list.Complete != (c.limit == 0) || list.Siphons == nil || (list.Caveat == "") != testnet.Compile(t, c.net).Plain {
			t.Errorf("got %+v, want %q", list, c.want)
		}
	}
}

func TestElementarySiphonsOfAnIncompleteListComeWithACaveat(t *testing.T) {
	for _, limit := range []int{0, 20} {
		list, err := engine.Siphons(t.Context(), testnet.Reference(t, "ezpeleta"), engine.Options{SiphonLimit: limit})
		if err != nil {
			t.Fatal(err)
		}
		elementary := 0
		for _, s := range list.Siphons {
			if s.Elementary {
				elementary++
			} else if s.Strict != (s.Relation != "" && s.Dependence != "") {
				t.Errorf("got %+v", s)
			}
		}
		if list.Complete != (list.Caveat == "") || list.Complete != (limit == 0) || list.Complete && elementary != 6 {
			t.Errorf("with limit %d: %d elementary, and the caveat %q", limit, elementary, list.Caveat)
		}
	}
}

func TestGuiltySiphonsAreListedOnesAndStayStuck(t *testing.T) {
	named, unnamed := 0, 0
	for seed := range 600 {
		net := testnet.RandomCell(testnet.Seeded(seed), testnet.CellShape{Alternatives: 1, Capacity: 4, Weight: 1 + seed%3, Holds: 2, Jobs: 2})
		a, err := engine.Analyze(t.Context(), net, engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		// A jam need starve no siphon: other parts may go on using what is left of it.
		if a.Jam == nil && (len(a.Guilty) > 0) != (a.Deadlock == petri.Yes) {
			t.Fatalf("live is %s, with guilty %v in\n%s", a.Live, a.Guilty, testnet.Text(net))
		}
		list, _ := engine.Siphons(t.Context(), net, engine.Options{})
		for i := range list.Siphons {
			s := &list.Siphons[i]
			s.Elementary, s.Relation, s.Dependence = false, "", ""
		}
		for _, guilty := range a.Guilty {
			if guilty.Name == "" {
				unnamed++
				continue
			}
			named++
			if len(guilty.Thieves) == 0 || !slices.ContainsFunc(list.Siphons, func(s engine.Siphon) bool { return reflect.DeepEqual(s, guilty) }) {
				t.Fatalf("%+v is not a listed siphon with thieves in\n%s", guilty, testnet.Text(net))
			}
			for _, arc := range net.Arcs {
				source, target := net.Ends(arc)
				if a.Jam != nil && slices.Contains(guilty.Places, source.ID) && !slices.Contains(a.Jam.Stuck, target.ID) {
					t.Fatalf("%s still takes from %+v in\n%s", target.ID, guilty, testnet.Text(net))
				}
			}
		}
	}
	if named == 0 || unnamed == 0 {
		t.Errorf("%d named and %d unnamed siphons; want some of each", named, unnamed)
	}
}
