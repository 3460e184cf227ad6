package structure_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A set holds up to 64 places, a bit each.
type set uint64

func setOf(places []petri.PlaceIndex) (s set) {
	for _, p := range places {
		s |= 1 << p
	}
	return s
}

func (s set) meets(flows []petri.Flow) bool {
	return slices.ContainsFunc(flows, func(f petri.Flow) bool { return s>>f.Place&1 == 1 })
}

// minimalSets tries every set of places, and keeps the least that pass.
func minimalSets(places int, passes func(set) bool) (minimal []set) {
	for s := set(1); s < 1<<places; s++ {
		if !slices.ContainsFunc(minimal, func(smaller set) bool { return smaller&^s == 0 }) && passes(s) {
			minimal = append(minimal, s)
		}
	}
	return minimal
}

func smallNet(seed int) *petri.Net {
	rng := testnet.Seeded(seed)
	if seed%4 == 0 {
		return testnet.Shuffled(rng, testnet.RandomCell(rng, testnet.CellShape{Length: 3, Alternatives: seed / 4 % 2, Holds: 2, Weight: 2}))
	}
	return testnet.RandomNet(rng, testnet.NetShape{
		Places: 1 + rng.IntN(12), Transitions: 1 + rng.IntN(16), Fan: 1 + rng.IntN(5), Weight: 3, Inhibitors: true, Resets: true,
	})
}

func all(t testing.TB, rules *petri.Rules) []structure.Siphon {
	t.Helper()
	siphons, err := structure.MinimalSiphons(t.Context(), rules, structure.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return siphons
}

func TestMinimalSiphonsAgreeWithBruteForce(t *testing.T) {
	for seed := range 8000 {
		net := smallNet(seed)
		rules := testnet.Compile(t, net)
		want := minimalSets(len(net.Places), func(s set) bool {
			return !slices.ContainsFunc(rules.Of, func(r petri.Rule) bool { return s.meets(r.Gives) && !s.meets(r.Takes) })
		})
		var got []set
		for _, siphon := range all(t, rules) {
			s := setOf(siphon.Places)
			got = append(got, s)
			if siphon.Strict != slices.ContainsFunc(rules.Of, func(r petri.Rule) bool { return s.meets(r.Takes) && !s.meets(r.Gives) }) {
				t.Fatalf("wrong strictness of %+v in\n%s", siphon, testnet.Text(net))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("got %b, want %b in\n%s", got, want, testnet.Text(net))
		}
	}
}

func TestReferenceSiphons(t *testing.T) {
	key := func(ids []string) string { return strings.Join(slices.Sorted(slices.Values(ids)), " ") }
	for _, expected := range testnet.References(t) {
		net := testnet.Reference(t, expected.Name)
		siphons := all(t, testnet.Compile(t, net))
		var got, want []string
		for i, s := range siphons {
			if s.Strict != (i < expected.StrictSiphons) {
				t.Errorf("%s: the %d strict siphons are not first", expected.Name, expected.StrictSiphons)
			}
			if s.Strict {
				got = append(got, key(strings.Fields(strings.Trim(fmt.Sprint(net.PlaceIDs(s.Places)), "[]"))))
			}
		}
		for _, ids := range expected.Strict {
			want = append(want, key(ids))
		}
		slices.Sort(got)
		slices.Sort(want)
		if len(siphons) != expected.MinimalSiphons || !slices.Equal(got, want) {
			t.Errorf("%s: %d siphons, strict %q; want %d, %q", expected.Name, len(siphons), got, expected.MinimalSiphons, want)
		}
	}
}

// forkRing has 2^stages minimal siphons: one place from each stage.
func forkRing(t testing.TB, stages int) *petri.Rules {
	var text strings.Builder
	for i := range stages {
		fmt.Fprintf(&text, "t%d: a%[1]d b%[1]d -> a%d b%[2]d\n", i, (i+1)%stages)
	}
	return testnet.Compile(t, testnet.Build(t, text.String()))
}

func TestLimitsAreReported(t *testing.T) {
	past, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	cancelled, stop := context.WithCancel(t.Context())
	defer stop()
	stopOnceFound := func(found int) {
		if found > 0 {
			stop()
		}
	}
	for _, c := range []struct {
		ctx         context.Context
		stages      int
		limits      structure.Limits
		least, most int
		want        error
	}{
		{t.Context(), 6, structure.Limits{Siphons: 64}, 64, 64, nil},
		{t.Context(), 6, structure.Limits{Siphons: 63}, 63, 63, structure.ErrTooMany},
		{t.Context(), 60, structure.Limits{Effort: 100_000}, 1, 100_000, structure.ErrEffort},
		{past, 60, structure.Limits{}, 0, 0, context.DeadlineExceeded},
		{cancelled, 60, structure.Limits{Progress: stopOnceFound}, 1, 100_000, context.Canceled},
	} {
		found, err := structure.MinimalSiphons(c.ctx, forkRing(t, c.stages), c.limits)
		if !errors.Is(err, c.want) || len(found) < c.least || len(found) > c.most {
			t.Errorf("%d siphons and %v; want %d to %d and %v", len(found), err, c.least, c.most, c.want)
		}
	}
}

func TestDeadlyMarkedIsALeastSuchSiphon(t *testing.T) {
	for seed := range 3000 {
		net := smallNet(seed)
		rules, m := testnet.Compile(t, net), net.Initial()
		short, anyShort := make([]set, len(rules.Of)), set(0)
		for i, rule := range rules.Of {
			for _, f := range rule.Takes {
				if m[f.Place] < f.Weight {
					short[i] |= 1 << f.Place
				}
			}
			anyShort |= short[i]
		}
		want := minimalSets(len(m), func(s set) bool {
			for i, rule := range rules.Of {
				if s.meets(rule.Gives) && s&short[i] == 0 {
					return false
				}
			}
			return s&^anyShort == 0
		})
		got, exists := structure.DeadlyMarked(rules, m)
		if exists != (len(want) > 0) || exists && !slices.Contains(want, setOf(got.Places)) {
			t.Fatalf("got %v, want one of %b in\n%s", got, want, testnet.Text(net))
		}
	}
}
