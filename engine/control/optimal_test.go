package control

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestOptimalOnTheReferenceNets(t *testing.T) {
	for _, want := range testnet.References(t) {
		net := testnet.Reference(t, want.Name)
		s, err := supervise(t, net, nil)
		if err != nil {
			t.Fatalf("%s: %v", want.Name, err)
		}
		if want.Legal < 100_000 {
			confirm(t, s)
		}
		if want.FewestMonitors == testnet.None {
			if s.After.Markings < 28 || s.Fewest || !strings.Contains(s.Notes[0], fmt.Sprint("Gives up ", int64(want.Legal)-s.After.Markings)) {
				t.Errorf("%s keeps %d: %q", want.Name, s.After.Markings, s.Notes)
			}
			continue
		}
		if len(s.Monitors) != want.FewestMonitors || s.LowerBound != len(s.Monitors) || !s.Fewest || int(s.After.Markings) != want.Legal {
			t.Errorf("%s: %d monitors (at least %d) keep %d markings", want.Name, len(s.Monitors), s.LowerBound, s.After.Markings)
		}
		if want.Name != "ezpeleta" {
			continue
		}
		if arcs := len(s.Net.Arcs) - len(net.Arcs); arcs > 45 {
			t.Errorf("%d arcs", arcs)
		}
		if again, _ := supervise(t, net, nil); !reflect.DeepEqual(s, again) {
			t.Error("the supervisor differs from run to run")
		}
	}
}

// fewestByBruteForce tries every partition of the first bad markings, with signed weights on all
// places and every legal marking as a row. It gives -1 if there is none, and false if they are too many.
func fewestByBruteForce(t *testing.T, space *testnet.Space) (int, bool) {
	var bad []int
	for from, edges := range space.Next {
		for _, e := range edges {
			if space.IsLegal[from] && !space.IsLegal[e.To] && !slices.Contains(bad, e.To) {
				bad = append(bad, e.To)
			}
		}
	}
	if len(bad) > 7 || space.Legal > 80 {
		return 0, false
	}
	all := 1<<len(bad) - 1
	fewest := slices.Repeat([]int{len(bad) + 1}, all+1)
	fewest[0] = 0
	for set := 1; set <= all; set++ {
		var group []int
		for i, state := range bad {
			if set>>i&1 == 1 {
				group = append(group, state)
			}
		}
		if canShare(t, space, group) {
			fewest[set] = 1
		}
		for part := (set - 1) & set; part > 0; part = (part - 1) & set {
			fewest[set] = min(fewest[set], fewest[part]+fewest[set^part])
		}
	}
	if fewest[all] > len(bad) {
		return -1, true
	}
	return fewest[all], true
}

func canShare(t *testing.T, space *testnet.Space, group []int) bool {
	var program mip.Program
	bound := program.Continuous("b", -mip.NoBound, mip.NoBound)
	for range space.Markings[0] {
		program.Continuous("k", -mip.NoBound, mip.NoBound)
	}
	for state, m := range space.Markings {
		terms := []mip.Term{{Var: bound, Coef: -1}}
		for p, tokens := range m {
			terms = append(terms, mip.Term{Var: mip.Var(p + 1), Coef: tokens})
		}
		if space.IsLegal[state] {
			program.AtMost("legal", terms, 0)
		} else if slices.Contains(group, state) {
			program.AtLeast("bad", terms, 1)
		}
	}
	result, err := mip.Solve(t.Context(), &program, mip.Options{})
	if err != nil || result.Status == mip.Stopped {
		t.Fatal(result.Status, err)
	}
	return result.Status == mip.Optimal
}

func TestOptimalOnRandomCells(t *testing.T) {
	t.Parallel()
	compared, several, lossy := 0, 0, 0
	for seed := range 500 {
		net := mixedCell(seed)
		if seed%2 == 0 {
			net = testnet.RandomCell(testnet.Seeded(seed), testnet.CellShape{Length: 4, Capacity: 1 + seed%3, Weight: 1 + seed%3, Jobs: 3})
		}
		space := testnet.Explore(t, net, 3000)
		if space == nil || space.Live {
			continue
		}
		s, err := supervise(t, net, optimalPolicy{})
		if err != nil {
			t.Fatalf("%v in\n%s", err, testnet.Text(net))
		}
		confirm(t, s)
		lost := space.Legal - int(s.After.Markings)
		if reported := len(s.Notes) > 0 && strings.HasPrefix(s.Notes[0], fmt.Sprint("Gives up ", lost, " ")); reported != (lost != 0) || s.Fewest != (lost == 0) {
			t.Fatalf("%d lost, fewest %v, notes %q in\n%s", lost, s.Fewest, s.Notes, testnet.Text(net))
		}
		lossy += min(1, lost)
		if want, known := fewestByBruteForce(t, space); known {
			if (want < 0) != (lost > 0) || lost == 0 && want != len(s.Monitors) {
				t.Fatalf("%d monitors lose %d, but brute force gives %d in\n%s", len(s.Monitors), lost, want, testnet.Text(net))
			}
			compared, several = compared+1, several+min(1, max(0, want-1))
		}
	}
	t.Logf("%d compared with brute force, %d of them with several monitors; %d with a loss", compared, several, lossy)
	if compared < 50 || several < 5 || lossy < 1 {
		t.Error("the cells are too tame")
	}
}

func TestOptimalOnAnyBoundedNet(t *testing.T) {
	t.Parallel()
	controlled := 0
	for seed := range 6000 {
		net := testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{
			Places: 3 + seed%2, Transitions: 4, Tokens: 3, Weight: 2, Conservative: true, Inhibitors: seed%3 == 0, Resets: seed%7 == 0,
		})
		space := testnet.Explore(t, net, 2000)
		s, err := supervise(t, net, nil)
		if _, hopeless := errors.AsType[*HopelessError](err); hopeless == hasLiveCycle(space) {
			t.Fatalf("got %v for\n%s", err, testnet.Text(net))
		}
		if _, failed := errors.AsType[*NotLiveError](err); failed {
			t.Fatalf("%v in\n%s", err, testnet.Text(net))
		}
		if err != nil || len(s.Monitors) == 0 {
			continue
		}
		confirm(t, s)
		controlled++
		if want, known := fewestByBruteForce(t, space); known && s.Fewest && s.Before.Legal > 0 && seed%7 != 0 && want != len(s.Monitors) {
			t.Fatalf("%d monitors, but brute force gives %d in\n%s", len(s.Monitors), want, testnet.Text(net))
		}
	}
	if controlled < 100 {
		t.Errorf("only %d nets were controlled", controlled)
	}
}

// hasLiveCycle reports whether some marking lies on a closed walk that fires every transition.
func hasLiveCycle(space *testnet.Space) bool {
	reaches := make([]map[int]bool, len(space.Markings))
	for start := range reaches {
		reaches[start] = map[int]bool{start: true}
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, e := range space.Next[queue[0]] {
				if !reaches[start][e.To] {
					reaches[start][e.To], queue = true, append(queue, e.To)
				}
			}
		}
	}
	for start := range reaches {
		fired := map[petri.TransitionIndex]bool{}
		for from := range reaches[start] {
			for _, e := range space.Next[from] {
				if reaches[e.To][start] {
					fired[e.Transition] = true
				}
			}
		}
		if len(fired) == len(space.Fires) {
			return true
		}
	}
	return false
}

func TestOptimalSaysWhyNoSupervisorCanHelp(t *testing.T) {
	for text, want := range map[string]string{
		"a=1; t1: a -> b": "every run ends",
		"a=1; t1: a -> b; t2: b -> a; t3: a b -> a b":     "t3 can never fire",
		"a=1; t1: a -> b; t2: b -> c; t3: c -> b":         "no run fires every transition again and again",
		"a=1; t1: a -> a b; t2: b a -> ; t3: b*2 -> b":    "unbounded",
		strings.ReplaceAll(crossing, "t", "uncontrolled"): "the uncontrollable transitions",
	} {
		net := testnet.Build(t, text)
		for i, transition := range net.Transitions {
			net.Transitions[i].Uncontrollable = strings.HasPrefix(string(transition.ID), "un")
		}
		if _, err := supervise(t, net, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAnInterruptedSearchKeepsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var first *Supervisor
	s, err := Supervise(ctx, testnet.Compile(t, testnet.Reference(t, "ezpeleta")), Request{}, Limits{Improved: func(s *Supervisor) {
		first = s
		cancel()
	}})
	if err != nil {
		t.Fatal(err)
	}
	confirm(t, s)
	if s.After.Markings != 21581 || len(s.Monitors) > len(first.Monitors) || s.Fewest || first.Fewest || s.LowerBound >= 5 {
		t.Errorf("got %d monitors, at least %d, fewest %v", len(s.Monitors), s.LowerBound, s.Fewest)
	}
}

func TestTheDefaultFallsBackOnAStructuralPolicy(t *testing.T) {
	rules := testnet.Compile(t, testnet.Reference(t, "uzam"))
	var small Limits
	small.Plant.Memory = 1
	s, err := Supervise(t.Context(), rules, Request{}, small)
	if err != nil {
		t.Fatal(err)
	}
	if confirm(t, s); s.Fewest || s.After.Markings < 168 || !strings.Contains(s.Notes[0], "too large for the optimal policy, so this is the supervisor of the "+s.Policy) {
		t.Errorf("%s keeps %d: %q", s.Policy, s.After.Markings, s.Notes)
	}
	if _, err := Supervise(t.Context(), rules, Request{Policy: optimalPolicy{}}, small); !errors.Is(err, errTooLarge) {
		t.Errorf("asked for by name: %v", err)
	}
}
