package snapshot

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

func analyze(t testing.TB, s *Snapshot, o Options) *Report {
	t.Helper()
	r, err := Analyze(context.Background(), s, o)
	if err != nil {
		t.Fatalf("%v: %v", s, err)
	}
	return r
}

func TestHansExample(t *testing.T) {
	s, _ := Read(sample(t))
	r := analyze(t, s, Options{})
	if *r.Markings != 14 || *r.Terminal != 2 || r.Deadlocked != petri.No || r.CanDeadlock != petri.Yes ||
		len(r.Fatal) != 3 || !slices.Equal(r.Order, []string{"P4", "P3", "P2", "P1"}) {
		t.Errorf("got %+v", r)
	}
}

// randomSnapshot has numbers that are multiples of unit.
func randomSnapshot(random *rand.Rand, processes, resources int, spare, unit int64) *Snapshot {
	s := &Snapshot{Processes: namesOr(nil, "P", processes), Resources: namesOr(nil, "R", resources)}
	for range processes {
		s.Allocation, s.Request = append(s.Allocation, make([]int64, resources)), append(s.Request, make([]int64, resources))
	}
	for r := range resources {
		total := random.Int64N(spare + 1)
		s.Available = append(s.Available, total*unit)
		for _, row := range s.Allocation {
			row[r] = random.Int64N(2)
			total += row[r]
		}
		for p, row := range s.Allocation {
			s.Request[p][r] = min(random.Int64N(4)*random.Int64N(2), total-row[r]) * unit
			row[r] *= unit
		}
	}
	return s
}

// An oracle plays every schedule on whole snapshots.
type oracle struct {
	completes       map[string]bool
	edges, terminal int64
	fatal           bool
}

func (o *oracle) visit(s *Snapshot) bool {
	key := fmt.Sprint(s.Allocation, s.Request)
	if completes, seen := o.completes[key]; seen {
		return completes
	}
	steps := s.enabledSteps()
	completes := len(steps) == 0 && !slices.ContainsFunc(slices.Concat(s.Allocation...), positive)
	if len(steps) == 0 {
		o.terminal++
		o.fatal = o.fatal || !completes
	}
	for _, step := range steps {
		next, _ := s.After(step)
		o.edges++
		completes = o.visit(next) || completes
	}
	o.completes[key] = completes
	return completes
}

func checkOrder(t *testing.T, s *Snapshot, order []int) {
	t.Helper()
	var steps []Step
	for _, p := range order {
		for _, want := range shares(s.Request[p : p+1])[0] {
			steps = append(steps, Step{p, want.Resource})
		}
		if !s.Finished(p) {
			steps = append(steps, Step{p, Finish})
		}
	}
	if _, err := s.After(steps...); err != nil {
		t.Fatalf("%v, order %v: %v", s, order, err)
	}
}

func TestEveryMethodAgreesWithBruteForce(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(5, 5)), map[string]int{}
	for i := range 2000 {
		s := randomSnapshot(random, 1+random.IntN(4), 1+random.IntN(3), 3, []int64{1, math.MaxInt64 / 7}[i%2])
		o := oracle{completes: map[string]bool{}}
		safe, r, reduction := o.visit(s), analyze(t, s, Options{KeepGraph: 1 << 20}), s.Reduce()
		if r.Deadlocked != petri.VerdictOf(!safe) || r.CanDeadlock != petri.VerdictOf(o.fatal) || r.Graph[0].Safe != safe ||
			*r.Markings != int64(len(o.completes)) || *r.Edges != o.edges || *r.Terminal != o.terminal {
			t.Fatalf("%v: got %+v", s, r)
		}
		checkOrder(t, s, reduction.Order)
		var want []Grant
		for _, edge := range r.Graph[0].Edges {
			if next, _ := s.After(edge.Step); o.visit(next) != r.Graph[edge.To].Safe {
				t.Fatalf("%v: the node after %v is marked wrongly", s, edge)
			} else if edge.Resource != Finish {
				want = append(want, Grant{edge.Step, o.visit(next)})
			}
		}
		if !slices.Equal(reduction.Grants, want) {
			t.Fatalf("%v: grants %v, want %v", s, reduction.Grants, want)
		}
		if exact := analyze(t, s, Options{MaxMarkings: len(o.completes)}); exact.Markings == nil {
			t.Fatalf("%v: a graph within the limit was left out", s)
		}
		quick := analyze(t, s, Options{MaxMarkings: 1})
		if quick.CanDeadlock != petri.Unknown && quick.CanDeadlock != r.CanDeadlock {
			t.Fatalf("%v: without the graph got %+v", s, quick)
		}
		seen[fmt.Sprint(r.Deadlocked, " ", r.CanDeadlock, " ", quick.CanDeadlock)]++
	}
	if t.Log(seen); seen["yes yes yes"] < 50 || seen["no yes yes"] < 50 || seen["no no no"] < 50 {
		t.Error("a kind of snapshot is too rare")
	}
}

func TestHundredsOfProcesses(t *testing.T) {
	s := randomSnapshot(rand.New(rand.NewPCG(1, 1)), 800, 10, 0, 1)
	for r := range s.Available {
		s.Available[r] = 3
	}
	r := analyze(t, s, Options{})
	if r.Markings != nil || r.Stopped == "" || len(r.Order) != 800 || r.CanDeadlock != petri.Yes {
		t.Errorf("got %s %s", r.Summary, r.Stopped)
	}
	checkOrder(t, s, s.Reduce().Order)
}

func TestAStoppedAnalysisClaimsOnlyTheReduction(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	s, _ := Read(sample(t))
	if r, err := Analyze(ctx, s, Options{}); err != nil || r.Deadlocked != petri.No || r.CanDeadlock != petri.Unknown || r.Markings != nil {
		t.Errorf("got %+v, %v", r, err)
	}
}
