package plc_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/plc"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func compile(t *testing.T, net *petri.Net) *machine {
	source, _, err := plc.Write(net)
	if err != nil {
		t.Fatal(err)
	}
	return load(t, source)
}

func allMonitors(net *petri.Net) *petri.Net {
	for i := range net.Places {
		net.Places[i].Monitor = &petri.Monitor{}
	}
	return net
}

// The plant fires any of the permitted transitions, in any order and after any delay.
func TestScansFollowTheNet(t *testing.T) {
	firings, contested := 0, 0
	for seed := range 100 {
		rng := testnet.Seeded(seed)
		net := allMonitors(testnet.RandomNet(rng, testnet.NetShape{Tokens: 4, Weight: 2, Conservative: seed%2 == 0}))
		m, rules, marking := compile(t, net), testnet.Compile(t, net), net.Initial()
		for range 100 {
			for _, i := range rng.Perm(len(net.Transitions)) {
				name := net.Transitions[i].Label()
				fire := m.vars["fired_"+name] == 0 && rng.IntN(3) == 0 && (m.vars["permit_"+name] == 1 || len(rules.Of[i].Takes) == 0)
				if fire {
					var err error
					if marking, err = rules.Fire(marking, petri.TransitionIndex(i)); err != nil {
						t.Fatalf("seed %d: %v", seed, err)
					}
					firings++
				}
				m.vars["fired_"+name] = bit(fire || m.vars["fired_"+name] == 1 && rng.IntN(3) == 0)
				m.vars["req_"+name] = bit(rng.IntN(5) > 0)
			}
			m.scan()
			free := slices.Clone(marking)
			for i, transition := range net.Transitions {
				for _, f := range rules.Of[i].Takes {
					free[f.Place] -= f.Weight * m.vars["permit_"+transition.Label()]
				}
			}
			for i, p := range net.Places {
				if count := m.vars["count_"+p.Label()]; count != free[i] || m.vars["fault"] != 0 {
					t.Fatalf("seed %d: %s counts %d, not %d, or the block has a fault", seed, p.Label(), count, free[i])
				}
			}
			for i, transition := range net.Transitions {
				name, index := transition.Label(), petri.TransitionIndex(i)
				if len(rules.Of[i].Takes) > 0 && m.vars["req_"+name] == 1 && m.vars["fired_"+name]+m.vars["permit_"+name] == 0 {
					if rules.Enabled(free, index) {
						t.Fatalf("seed %d: %s waits for no reason", seed, name)
					}
					contested += int(bit(rules.Enabled(marking, index)))
				}
			}
		}
	}
	if firings < 500 || contested < 100 {
		t.Errorf("only %d firings and %d contested requests", firings, contested)
	}
}

func TestFaultsHoldUntilRestart(t *testing.T) {
	for _, fired := range []string{"fired_take", "fired_give"} {
		m := compile(t, allMonitors(testnet.Build(t, "v=2147483647; take: v -> w; give: -> v")))
		m.vars[fired], m.vars["req_take"] = 1, 1
		m.scan()
		m.vars[fired] = 0
		if m.scan(); m.vars["fault"] != 1 || m.vars["permit_take"] != 0 {
			t.Errorf("after %s: %v", fired, m.vars)
		}
		m.vars["restart"] = 1
		if m.scan(); m.vars["fault"] != 0 || m.vars["count_v"] != math.MaxInt32 || m.vars["count_w"] != 0 {
			t.Errorf("after a restart: %v", m.vars)
		}
	}
}

func TestNamesAreMapped(t *testing.T) {
	net := allMonitors(testnet.Build(t, "t1: a -> b; t2: b -> c; t3: c -> d; t4: d -> e; t5: e -> f; t6: f -> g; t7: g -> a"))
	names := []string{"x_2", "X", "x", "机器", "END_IF", "a *) fault := 1; (* __%d", "a very long name_ that goes on and on and on"}
	for i, node := range net.Nodes() {
		node.Name = names[i%len(names)]
	}
	net.Name = names[5]
	m := compile(t, net)
	if m.scan(); len(m.declared) != 2+5*len(names) {
		t.Errorf("declared %v", m.declared)
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"v=2147483648; t: v -> w", "t: v*2147483648 -> w", "t: !v -> w", "t: ~v -> w", ""} {
		if _, _, err := plc.Write(allMonitors(testnet.Build(t, text))); err == nil {
			t.Errorf("%q was written", text)
		}
	}
}
