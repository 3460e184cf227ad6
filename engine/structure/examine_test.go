package structure_test

import (
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

func TestTrapsAndTheSiphonTestAgreeWithBruteForce(t *testing.T) {
	for seed := range 300 {
		rng := testnet.Seeded(seed)
		net := testnet.RandomNet(rng, testnet.NetShape{
			Places: 1 + rng.IntN(7), Transitions: 1 + rng.IntN(8), Fan: 1 + rng.IntN(4), Weight: 2, Inhibitors: true, Resets: true,
		})
		rules := testnet.Compile(t, net)
		breaches := func(s set) (offenders, drains []petri.TransitionIndex) {
			for i, rule := range rules.Of {
				if s.meets(rule.Gives) && !s.meets(rule.Takes) {
					offenders = append(offenders, petri.TransitionIndex(i))
				}
				if (s.meets(rule.Takes) || s&setOf(rule.Resets) != 0) && !s.meets(rule.Gives) {
					drains = append(drains, petri.TransitionIndex(i))
				}
			}
			return offenders, drains
		}
		isTrap := func(s set) bool { _, drains := breaches(s); return drains == nil }
		siphons := minimalSets(len(net.Places), func(s set) bool { offenders, _ := breaches(s); return offenders == nil })

		traps, err := structure.MinimalTraps(t.Context(), rules, structure.Limits{})
		var got []set
		for _, trap := range traps {
			got = append(got, setOf(trap))
		}
		if slices.Sort(got); err != nil || !slices.Equal(got, minimalSets(len(net.Places), isTrap)) {
			t.Fatalf("got the traps %b, %v for %s", got, err, testnet.Text(net))
		}

		for s := set(1); s < 1<<len(net.Places); s++ {
			var places []petri.PlaceIndex
			for _, p := range members(s) {
				places = append(places, petri.PlaceIndex(p))
			}
			found, err := structure.Examine(t.Context(), rules, places)
			offenders, drains := breaches(s)
			right := err == nil && slices.Equal(found.Offenders, offenders)
			if offenders == nil {
				var largest set
				for part := s; part != 0; part = (part - 1) & s {
					if isTrap(part) {
						largest |= part
					}
				}
				minimal := setOf(found.Minimal)
				right = right && minimal&^s == 0 && slices.Contains(siphons, minimal) && setOf(found.Trap) == largest && slices.Equal(found.Drains, drains)
			}
			if !right {
				t.Fatalf("got %+v, %v for %v in %s", found, err, places, testnet.Text(net))
			}
		}
	}
}
