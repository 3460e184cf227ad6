package testnet

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Space is a state space listed in the plainest way, to test faster ways against.
type Space struct {
	// Markings are in breadth-first order, the initial one first. Depth, Next and IsLegal follow it.
	Markings []petri.Marking
	// Depth is the length of a shortest sequence to each marking.
	Depth   []int
	Next    [][]Edge
	IsLegal []bool

	Edges, Dead, Legal, FirstBad int
	Live, Reversible             bool
	// Bounds is by place.
	Bounds []int64
	// Fires and Lives are by transition, and CanFire by transition and then marking:
	// whether the transition can ever fire from there on.
	Fires, Lives []bool
	CanFire      [][]bool
}

// An Edge is a firing, and the position of the marking after it.
type Edge struct {
	Transition petri.TransitionIndex
	To         int
}

// Explore lists the markings of net. It returns nil if there are more than limit.
func Explore(t testing.TB, net *petri.Net, limit int) *Space {
	t.Helper()
	rules := Compile(t, net)
	s := &Space{Markings: []petri.Marking{net.Initial()}, Depth: []int{0}, Bounds: net.Initial()}
	seen := map[string]int{key(s.Markings[0]): 0}
	for i := 0; i < len(s.Markings); i++ {
		if len(s.Markings) > limit {
			return nil
		}
		var edges []Edge
		for _, transition := range rules.AllEnabled(s.Markings[i]) {
			m, err := rules.Fire(s.Markings[i], transition)
			if err != nil {
				t.Fatal(err)
			}
			to, known := seen[key(m)]
			if !known {
				to = len(s.Markings)
				seen[key(m)] = to
				s.Markings, s.Depth = append(s.Markings, m), append(s.Depth, s.Depth[i]+1)
				for p, tokens := range m {
					s.Bounds[p] = max(s.Bounds[p], tokens)
				}
			}
			edges = append(edges, Edge{transition, to})
		}
		s.Next = append(s.Next, edges)
	}
	s.judge(len(net.Transitions))
	return s
}

func (s *Space) judge(transitions int) {
	before, enabledAt := make([][]int, len(s.Markings)), make([][]int, transitions)
	for from, edges := range s.Next {
		s.Edges += len(edges)
		if len(edges) == 0 {
			s.Dead++
		}
		for _, e := range edges {
			before[e.To] = append(before[e.To], from)
			enabledAt[e.Transition] = append(enabledAt[e.Transition], from)
		}
	}
	s.IsLegal = leadingTo([]int{0}, before)
	for m, legal := range s.IsLegal {
		if legal {
			s.Legal++
		} else if slices.ContainsFunc(before[m], func(from int) bool { return s.IsLegal[from] }) {
			s.FirstBad++
		}
	}
	s.Reversible = s.Legal == len(s.Markings)
	for _, markings := range enabledAt {
		can := leadingTo(markings, before)
		s.CanFire, s.Fires, s.Lives = append(s.CanFire, can), append(s.Fires, can[0]), append(s.Lives, !slices.Contains(can, false))
	}
	s.Live = !slices.Contains(s.Lives, false)
}

// leadingTo marks the markings from which one of goals can be reached.
func leadingTo(goals []int, before [][]int) []bool {
	leads := make([]bool, len(before))
	for stack := slices.Clone(goals); len(stack) > 0; {
		m := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !leads[m] {
			leads[m] = true
			stack = append(stack, before[m]...)
		}
	}
	return leads
}

func key(m petri.Marking) string {
	bytes := make([]byte, 0, len(m))
	for _, tokens := range m {
		bytes = binary.AppendUvarint(bytes, uint64(tokens))
	}
	return string(bytes)
}
