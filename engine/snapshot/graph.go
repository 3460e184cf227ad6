package snapshot

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// A Node is a marking in the marking graph. Node 0 is the snapshot, and every edge leads
// from one layer to the next, so to a later node.
type Node struct {
	Layer int `json:"layer"`
	// Safe is true if a path leads on to the marking where every process has finished.
	Safe  bool   `json:"safe"`
	Edges []Edge `json:"edges"`
}

// An Edge is a step and the node that it leads to.
type Edge struct {
	Step
	To int `json:"to"`
}

// bytesPerMarking bounds the keys' mean size. Larger markings lower the limit on their number.
const bytesPerMarking = 64

// A marking is the set of steps that have fired, a bit each.
type marking string

func (m marking) has(bit int) bool { return m[bit/8]&(1<<(bit%8)) != 0 }

// An explorer lists the markings breadth first.
type explorer struct {
	// steps has each running process's grants, and then its finish.
	steps     []share
	holds     [][]share
	available []int64

	markings []marking
	// parent and arrival give the marking before each one, and the step from there.
	parent, arrival []int32

	edges, terminal int64
	completes       bool
	// fatal is the first terminal marking with holdings, or -1.
	fatal int
	graph []Node
}

// explore fails if there are too many markings or ctx ends. It keeps a graph of at most keep nodes.
func explore(ctx context.Context, s *Snapshot, limit, keep int) (*explorer, error) {
	x := &explorer{holds: shares(s.Allocation), available: s.Available, parent: []int32{0}, arrival: []int32{0}, fatal: -1}
	for p, wants := range shares(s.Request) {
		if !s.Finished(p) {
			x.steps = append(append(x.steps, wants...), share{Step: Step{p, Finish}})
		}
	}
	key := make([]byte, (len(x.steps)+7)/8)
	limit = max(1, int(int64(limit)*bytesPerMarking/int64(max(len(key), bytesPerMarking))))
	tooMany := fmt.Errorf("the graph has more than %d markings", limit)
	x.markings = []marking{marking(key)}
	// Every step leads one layer on, so only the next layer need be searched for a marking.
	nextLayer, layerEnd, layer := map[marking]int{}, 1, 0
	for at := 0; at < len(x.markings); at++ {
		if at%64 == 0 {
			if err := clock.Err(ctx); err != nil {
				return nil, err
			}
		}
		if at == layerEnd {
			clear(nextLayer)
			layerEnd, layer = len(x.markings), layer+1
		}
		enabled, together := x.enabled(x.markings[at])
		if together >= bits.Len(uint(limit)) {
			return nil, tooMany
		}
		node := Node{Layer: layer}
		for _, step := range enabled {
			copy(key, x.markings[at])
			key[step/8] |= 1 << (step % 8)
			to, seen := nextLayer[marking(key)]
			if !seen {
				if to = len(x.markings); to == limit {
					return nil, tooMany
				}
				x.markings, x.parent, x.arrival = append(x.markings, marking(key)), append(x.parent, int32(at)), append(x.arrival, int32(step))
				nextLayer[x.markings[to]] = to
			}
			if at < keep {
				node.Edges = append(node.Edges, Edge{x.steps[step].Step, to})
			}
		}
		x.edges += int64(len(enabled))
		if len(enabled) == 0 {
			x.terminal++
			if node.Safe = layer == len(x.steps); node.Safe {
				x.completes = true
			} else if x.fatal < 0 {
				x.fatal = at
			}
		}
		if at < keep {
			x.graph = append(x.graph, node)
		}
	}
	if len(x.markings) > keep {
		x.graph = nil
	}
	for at, node := range slices.Backward(x.graph) {
		x.graph[at].Safe = node.Safe || slices.ContainsFunc(node.Edges, func(e Edge) bool { return x.graph[e.To].Safe })
	}
	return x, nil
}

// enabled lists the steps that m enables, and counts some that can all fire together.
// Each subset of those leads to a marking of its own, which shows early that a graph is too large.
func (x *explorer) enabled(m marking) (enabled []int, together int) {
	free := slices.Clone(x.available)
	first := 0
	var open []int
	for last, finish := range x.steps {
		if finish.Resource != Finish {
			continue
		}
		if m.has(last) {
			for _, held := range x.holds[finish.Process] {
				free[held.Resource] += held.units
			}
		} else {
			before := len(open)
			for i := first; i < last; i++ {
				if m.has(i) {
					// This may dip below zero until the finished processes are all counted.
					free[x.steps[i].Resource] -= x.steps[i].units
				} else {
					open = append(open, i)
				}
			}
			if len(open) == before {
				open = append(open, last)
			}
		}
		first = last + 1
	}
	enabled = slices.DeleteFunc(open, func(i int) bool {
		return x.steps[i].Resource != Finish && x.steps[i].units > free[x.steps[i].Resource]
	})
	for _, i := range enabled {
		if step := x.steps[i]; step.Resource == Finish {
			together++
		} else if step.units <= free[step.Resource] {
			free[step.Resource] -= step.units
			together++
		}
	}
	return enabled, together
}

func (x *explorer) pathTo(at int) []Step {
	path := []Step{}
	for ; at != 0; at = int(x.parent[at]) {
		path = append(path, x.steps[x.arrival[at]].Step)
	}
	slices.Reverse(path)
	return path
}
