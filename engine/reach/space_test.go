package reach

import (
	"context"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func explore(t testing.TB, net *petri.Net, limits Limits) *Space {
	t.Helper()
	space, err := Explore(context.Background(), testnet.Compile(t, net), limits)
	if err != nil {
		t.Fatalf("%v\n%s", err, testnet.Text(net))
	}
	return space
}

func figures(s *Space) [5]int {
	legal, _ := s.Legal()
	firstBad, _ := s.FirstBad()
	return [...]int{int(s.Markings()), int(s.Edges()), int(s.Dead()), int(legal), int(firstBad)}
}

func TestReferenceFigures(t *testing.T) {
	for _, want := range testnet.References(t) {
		s := explore(t, testnet.Reference(t, want.Name), Limits{})
		if figures(s) != [...]int{want.States, want.Edges, want.Dead, want.Legal, want.FirstBad} || s.Live() != petri.VerdictOf(want.Live) {
			t.Errorf("%s: got %v, live %s; want %+v", want.Name, figures(s), s.Live(), want)
		}
	}
}

// padded surrounds a net with idle places of awkward widths, so that its own places
// get no spare bits, lie in several words, and must be widened.
func padded(net *petri.Net, seed int) *petri.Net {
	rng, net := testnet.Seeded(seed), net.Clone()
	ids := net.IDSource()
	for range 70 {
		place := petri.Place{Node: petri.Node{ID: ids.Next("pad")}}
		if rng.IntN(8) == 0 {
			place.Tokens = rng.Int64() >> rng.IntN(63)
		}
		net.Places = append(net.Places, place)
	}
	return testnet.Shuffled(rng, net)
}

func TestAgreesWithBruteForce(t *testing.T) {
	shapes := []testnet.NetShape{
		{},
		{Weight: 3, Tokens: 4},
		{Conservative: true, Transitions: 8},
		{Conservative: true, Weight: 2, Tokens: 3, Places: 4, Inhibitors: true},
		{Weight: 2, Inhibitors: true, Resets: true},
		{Places: 3, Transitions: 4, Inhibitors: true, Resets: true},
	}
	kinds := map[string]int{}
	for seed := range 2100 {
		rng := testnet.Seeded(seed)
		var net *petri.Net
		if i := seed % (len(shapes) + 1); i < len(shapes) {
			net = testnet.RandomNet(rng, shapes[i])
		} else {
			net = testnet.RandomCell(rng, testnet.CellShape{Parts: 3, Length: 3, Resources: 4, Jobs: 2, Weight: 2})
		}
		if seed%2 == 0 {
			net = padded(net, seed)
		}
		kinds[compare(t, net, 1<<20)]++
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, testnet.Text(net))
		}
	}
	for _, kind := range []string{"live", "jam", "deadlock", "pump"} {
		if kinds[kind] < 50 {
			t.Errorf("too few nets with the outcome %q: %v", kind, kinds)
		}
	}
}

// compare checks all that Explore says about net, and names the outcome.
func compare(t *testing.T, net *petri.Net, memory int64) string {
	rules, s := testnet.Compile(t, net), explore(t, net, Limits{Memory: memory})
	if s.Pump() != nil {
		checkPump(t, rules, s)
		return "pump"
	}
	if !s.Complete() {
		if rules.Plain {
			t.Errorf("a plain net was neither listed nor found unbounded: %v", s.Stopped())
		}
		return "stopped"
	}
	want := testnet.Explore(t, net, int(s.Markings()))
	if want == nil {
		t.Errorf("there are more than %d markings", s.Markings())
		return "wrong"
	}
	if figures(s) != [...]int{len(want.Markings), want.Edges, want.Dead, want.Legal, want.FirstBad} {
		t.Errorf("got %v, want %d %d %d %d %d", figures(s), len(want.Markings), want.Edges, want.Dead, want.Legal, want.FirstBad)
	}
	got := [...]petri.Verdict{s.Bounded(), s.Deadlock(), s.Live(), s.Reversible()}
	if got != [...]petri.Verdict{petri.Yes, petri.VerdictOf(want.Dead > 0), petri.VerdictOf(want.Live), petri.VerdictOf(want.Reversible)} {
		t.Errorf("wrong verdicts %v", got)
	}
	for p, bound := range want.Bounds {
		if got := s.Bound(petri.PlaceIndex(p)); got != bound {
			t.Errorf("place %d has the bound %d, not %d", p, bound, got)
		}
	}
	for i := range petri.TransitionIndex(len(rules.Of)) {
		if s.Fires(i) != petri.VerdictOf(want.Fires[i]) || s.StaysLive(i) != petri.VerdictOf(want.Lives[i]) {
			t.Errorf("transition %d: fires %s, live %s", i, s.Fires(i), s.StaysLive(i))
		}
	}
	switch {
	case want.Dead > 0:
		nearest := slices.IndexFunc(want.Next, func(edges []testnet.Edge) bool { return len(edges) == 0 })
		if s.Witness() == nil || len(s.Witness()) != want.Depth[nearest] || len(want.Next[endOf(t, rules, want, s.Witness())]) > 0 {
			t.Errorf("%v is not a shortest witness", s.Witness())
		}
		return "deadlock"
	case !want.Live:
		checkJam(t, rules, want, s.Jam())
		return "jam"
	case s.Witness() != nil || s.Jam() != nil:
		t.Error("a live net has a witness or a jam")
	}
	return "live"
}

func endOf(t *testing.T, rules *petri.Rules, space *testnet.Space, sequence []petri.TransitionIndex) int {
	end, err := rules.Replay(sequence)
	if err != nil {
		t.Fatal(err)
	}
	return slices.IndexFunc(space.Markings, func(m petri.Marking) bool { return slices.Equal(m, end) })
}

func checkJam(t *testing.T, rules *petri.Rules, want *testnet.Space, jam *Jam) {
	if jam == nil {
		t.Error("no jam is given")
		return
	}
	end := endOf(t, rules, want, jam.Sequence)
	for later := range reachableFrom(want, end) {
		for i, can := range want.CanFire {
			if can[later] == slices.Contains(jam.Stuck, petri.TransitionIndex(i)) {
				t.Errorf("%+v is wrong about transition %d", jam, i)
				return
			}
		}
	}
	// A jam is final: the net can always come back to it.
	for m := 0; want.Depth[m] < len(jam.Sequence) && len(want.Markings) < 200; m++ {
		final := slices.ContainsFunc(want.CanFire, func(can []bool) bool { return !can[m] })
		for later := range reachableFrom(want, m) {
			final = final && reachableFrom(want, later)[m]
		}
		if final {
			t.Errorf("there is a jam nearer than %+v", jam)
		}
	}
}

func reachableFrom(space *testnet.Space, start int) map[int]bool {
	seen := map[int]bool{start: true}
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range space.Next[queue[0]] {
			if !seen[edge.To] {
				seen[edge.To], queue = true, append(queue, edge.To)
			}
		}
	}
	return seen
}

// checkPump goes round the loop many times, and wants its places fuller each time.
func checkPump(t *testing.T, rules *petri.Rules, s *Space) {
	pump := s.Pump()
	m, err := rules.Replay(pump.Prefix)
	for round := 0; round < 40 && err == nil; round++ {
		before := m
		for i := 0; i < len(pump.Loop) && err == nil; i++ {
			m, err = rules.Fire(m, pump.Loop[i])
		}
		if err == nil && slices.ContainsFunc(pump.Places, func(p petri.PlaceIndex) bool { return m[p] <= before[p] }) {
			t.Errorf("%+v adds nothing in round %d", pump, round)
		}
	}
	if err != nil || len(pump.Places) == 0 {
		t.Errorf("%+v: %v", pump, err)
	}
	if s.Bounded() != petri.No || s.Complete() || s.Live() == petri.Yes || s.Deadlock() == petri.No {
		t.Errorf("an unbounded net is bounded: %s, live: %s, deadlock: %s", s.Bounded(), s.Live(), s.Deadlock())
	}
}

func TestNetsWithNothingToDo(t *testing.T) {
	for text, live := range map[string]petri.Verdict{"": petri.No, "p=3": petri.No, "t: p -> q": petri.No, "t: ->": petri.Yes, "p=1; t: p -> p": petri.Yes} {
		s := explore(t, testnet.Build(t, text), Limits{})
		deadAtStart := s.Witness() != nil && len(s.Witness()) == 0
		if s.Markings() != 1 || s.Live() != live || s.Reversible() != petri.Yes || deadAtStart != (live == petri.No) {
			t.Errorf("%q: %v, live %s, witness %#v", text, figures(s), s.Live(), s.Witness())
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	rules := testnet.Compile(b, testnet.Reference(b, "ezpeleta-3"))
	for _, c := range []struct {
		name   string
		search func(context.Context, *petri.Rules, Limits) (*Space, error)
	}{{"List", List}, {"Explore", Explore}} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := c.search(context.Background(), rules, Limits{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	b.Run("Naive", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			testnet.Explore(b, rules.Net, 1<<20)
		}
	})
}
