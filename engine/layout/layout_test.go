package layout_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/layout"
	"github.com/sluice-petri/sluice/engine/petri"
)

func arrange(t testing.TB, net *petri.Net) *petri.Net {
	t.Helper()
	if err := layout.Arrange(t.Context(), net); err != nil {
		t.Fatal(err)
	}
	return net
}

func nodeBoxes(net *petri.Net) (boxes []figure.Box) {
	for _, p := range net.Places {
		boxes = append(boxes, figure.BoxAround(p.At, 2*figure.PlaceRadius, 2*figure.PlaceRadius))
	}
	for _, t := range net.Transitions {
		boxes = append(boxes, figure.BoxAround(t.At, figure.TransitionSide, figure.TransitionSide))
	}
	return boxes
}

func checkNoOverlaps(t *testing.T, net *petri.Net) {
	t.Helper()
	nodes, boxes := net.Nodes(), nodeBoxes(net)
	for _, node := range nodes {
		boxes = append(boxes, figure.LabelBox(*node))
	}
	for i, box := range boxes {
		if !(math.Abs(box.Min.X)+math.Abs(box.Min.Y) < 1e7) {
			t.Fatalf("%s lies at %v", nodes[i%len(nodes)].ID, box)
		}
		for j, other := range boxes[:i] {
			if box.Overlaps(other) {
				t.Fatalf("%s and %s, or their names, overlap", nodes[i%len(nodes)].ID, nodes[j%len(nodes)].ID)
			}
		}
	}
}

// checkNoPiercing walks along each arc, pixel by pixel.
func checkNoPiercing(t *testing.T, net *petri.Net) {
	t.Helper()
	nodes, boxes := net.Nodes(), nodeBoxes(net)
	for _, a := range net.Arcs {
		points := figure.ArcOf(a, net.Places[a.Place].At, net.Transitions[a.Transition].At, 0).Points
		for i, from := range points[:len(points)-1] {
			along := points[i+1].Sub(from)
			for step, steps := 0.0, math.Hypot(along.X, along.Y); step < steps; step++ {
				at := from.Add(along.Scale(step / steps))
				for v, node := range nodes {
					off := at.Sub(node.At)
					if boxes[v].Overlaps(figure.Box{Min: at, Max: at}) && math.Hypot(off.X, off.Y) < figure.PlaceRadius {
						t.Fatalf("arc %s runs through %s", a.ID, node.ID)
					}
				}
			}
		}
	}
}

func checkRoutesRunDown(t *testing.T, net *petri.Net) {
	t.Helper()
	c, err := cell.Recognize(testnet.Compile(t, net))
	if err != nil {
		t.Fatal(err)
	}
	for i, step := range c.Steps {
		y := net.Transitions[i].At.Y
		if net.Places[step.From].At.Y >= y || c.Roles[step.To] != petri.IdleRole && net.Places[step.To].At.Y <= y {
			t.Fatalf("the route does not run downward at %s", net.Transitions[i].ID)
		}
	}
}

func addMonitors(net *petri.Net, count int) (added []petri.PlaceIndex) {
	rng, ids := testnet.Seeded(count), net.IDSource()
	for range count {
		p := petri.PlaceIndex(len(net.Places))
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: ids.Next("V")}, Tokens: 2, Monitor: &petri.Monitor{}})
		for _, kind := range []petri.ArcKind{petri.Input, petri.Output} {
			net.Arcs = append(net.Arcs, petri.Arc{ID: ids.Next("a"), Kind: kind, Place: p, Transition: petri.TransitionIndex(rng.IntN(len(net.Transitions))), Weight: 1})
		}
		added = append(added, p)
	}
	return added
}

func TestExamples(t *testing.T) {
	for _, example := range assets.Examples() {
		t.Run(example.File, func(t *testing.T) {
			net, _, err := format.Read(example.File, example.Data())
			if err != nil {
				t.Fatal(err)
			}
			checkNoOverlaps(t, arrange(t, net))
			checkNoPiercing(t, net)
			checkRoutesRunDown(t, net)
			if size := figure.Bounds(net).Size(); size.X < size.Y || size.X > 2*size.Y {
				t.Errorf("the figure is %v, not a compact landscape", size)
			}
		})
	}
}

func TestRandomNets(t *testing.T) {
	for seed := range 70 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng, isCell := testnet.Seeded(seed), seed%2 == 0
			net := testnet.RandomNet(rng, testnet.NetShape{Places: 1 + rng.IntN(30), Transitions: 1 + rng.IntN(30), Weight: 2, Inhibitors: true})
			if isCell {
				net = testnet.Shuffled(rng, testnet.RandomCell(rng, testnet.CellShape{Parts: 1 + rng.IntN(4), MinLength: 1, Alternatives: 3, Resources: 1 + rng.IntN(6), Weight: 2, Holds: 2}))
			}
			for _, node := range net.Nodes() {
				if seed%3 == 0 {
					node.Name = strings.Repeat("w", rng.IntN(40))
				}
			}
			addMonitors(net, seed%5)
			before := testnet.Text(net)
			checkNoOverlaps(t, arrange(t, net))
			if isCell {
				checkRoutesRunDown(t, net.Plant())
			}
			if testnet.Text(net) != before {
				t.Error("the net itself changed")
			}
			if seed < 16 && !reflect.DeepEqual(arrange(t, net.Clone()), net) {
				t.Error("a second run gives another drawing")
			}
		})
	}
}

func largeNets() map[string]*petri.Net {
	rng := testnet.Seeded(1)
	return map[string]*petri.Net{
		"empty":  {},
		"forces": testnet.RandomNet(rng, testnet.NetShape{Places: 500, Transitions: 500, Fan: 3}),
		"dense":  testnet.RandomNet(rng, testnet.NetShape{Places: 100, Transitions: 100, Fan: 8}),
		"grid":   testnet.RandomNet(rng, testnet.NetShape{Places: 2500, Transitions: 2500}),
		"cell":   testnet.RandomCell(rng, testnet.CellShape{Parts: 40, MinLength: 20, Length: 30, Alternatives: 2, Resources: 100}),
	}
}

func TestLargeNets(t *testing.T) {
	for name, net := range largeNets() {
		t.Run(name, func(t *testing.T) { checkNoOverlaps(t, arrange(t, net)) })
	}
}

func BenchmarkArrange(b *testing.B) {
	nets := largeNets()
	nets["ezpeleta"] = testnet.Reference(b, "ezpeleta")
	for _, name := range []string{"ezpeleta", "cell", "dense", "forces", "grid"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				arrange(b, nets[name])
			}
		})
	}
}

func TestCancelLeavesTheNet(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	net := testnet.Reference(t, "uzam")
	if err := layout.Arrange(ctx, net); !errors.Is(err, context.Canceled) || net.Drawn() {
		t.Errorf("got %v, and drawn is %v", err, net.Drawn())
	}
}

func TestMonitorsKeepToTheirLane(t *testing.T) {
	plant := arrange(t, testnet.Reference(t, "ezpeleta"))
	bounds := figure.Bounds(plant)
	for _, count := range []int{1, 5, 18, 200} {
		net := plant.Clone()
		added := addMonitors(net, count)
		layout.PlaceMonitors(net, added)
		checkNoOverlaps(t, net)
		if !reflect.DeepEqual(net.Plant(), plant) {
			t.Errorf("%d monitors moved the plant", count)
		}
		heights := map[petri.PlaceIndex]float64{}
		for _, a := range net.Arcs {
			heights[a.Place] += net.Transitions[a.Transition].At.Y
		}
		for _, p := range added {
			at := net.Places[p].At
			if at.X < bounds.Max.X || at.Y < bounds.Min.Y || at.Y > bounds.Max.Y {
				t.Fatalf("of %d monitors, one lies at %v, not beside %v", count, at, bounds)
			}
			for _, q := range added {
				if heights[p] < heights[q] && at.Y > net.Places[q].At.Y {
					t.Fatalf("%d monitors are not in the order of their transitions", count)
				}
			}
		}
	}
}
