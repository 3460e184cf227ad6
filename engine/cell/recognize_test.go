package cell_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// verify rebuilds each transition's arcs from the reading, so that it holds the reading to the definition.
func verify(t *testing.T, c *cell.Cell) {
	t.Helper()
	net, steps, places := c.Rules.Net, 0, len(c.Resources)
	for _, part := range c.Parts {
		steps, places = steps+len(part.Transitions), places+1+len(part.Operations)
		for _, i := range part.Transitions {
			step, rule := c.Steps[i], c.Rules.Of[i]
			from, to := slices.Index(part.Operations, step.From), slices.Index(part.Operations, step.To)
			if from < 0 && step.From != part.Idle || to <= from && step.To != part.Idle {
				t.Fatalf("step %v leaves its part or runs backward in\n%s", step, testnet.Text(net))
			}
			want := []petri.Flow{{Place: step.From, Weight: -1}, {Place: step.To, Weight: 1}}
			for _, r := range c.Resources {
				if change := c.Use(step.From, r) - c.Use(step.To, r); change != 0 {
					want = append(want, petri.Flow{Place: r, Weight: change})
				}
				if use := c.Use(step.To, r); use < 0 || use > net.Places[r].Tokens || c.Use(part.Idle, r) != 0 {
					t.Fatalf("wrong use of %s in\n%s", net.Places[r].ID, testnet.Text(net))
				}
			}
			slices.SortFunc(want, func(a, b petri.Flow) int { return int(a.Place - b.Place) })
			if !slices.Equal(rule.Change(), want) || len(rule.Takes)+len(rule.Gives) != len(want) {
				t.Fatalf("the reading gives %v for %s in\n%s", want, net.Transitions[i].ID, testnet.Text(net))
			}
		}
	}
	if steps != len(net.Transitions) || places != len(net.Places) {
		t.Fatalf("the reading has %d steps and %d places in\n%s", steps, places, testnet.Text(net))
	}
}

func recognized(t *testing.T, net *petri.Net) *cell.Cell {
	t.Helper()
	c, err := cell.Recognize(testnet.Compile(t, net))
	if err != nil {
		t.Fatalf("%v in\n%s", err, testnet.Text(net))
	}
	verify(t, c)
	return c
}

func idlePlaces(c *cell.Cell) string {
	var ids []string
	for _, part := range c.Parts {
		ids = append(ids, string(c.Rules.Net.Places[part.Idle].ID))
	}
	slices.Sort(ids)
	return strings.Join(ids, " ")
}

func TestReferenceCells(t *testing.T) {
	for name, want := range map[string]string{
		"ezpeleta": "S3PR p1 p14 p5", "uzam": "S3PR p1 p8", "zhu": "S4R p11 p7", "partial-deadlock": "S4R idle1 idle2",
	} {
		c := recognized(t, testnet.Reference(t, name))
		if got := fmt.Sprint(c.Class, " ", idlePlaces(c)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	if c := recognized(t, testnet.Reference(t, "yan-cell")); c.Class != cell.S3PMR {
		t.Errorf("yan-cell is an %s", c.Class)
	}
}

func TestRolesSurviveShufflingAndRenaming(t *testing.T) {
	roles := map[byte]petri.Role{'i': petri.IdleRole, 'p': petri.OperationRole, 'r': petri.ResourceRole}
	for seed := range 3000 {
		rng := testnet.Seeded(seed)
		shape := testnet.CellShape{
			Parts: 1 + rng.IntN(6), MinLength: 1, Length: 1 + rng.IntN(4), Alternatives: rng.IntN(3),
			Resources: 1 + rng.IntN(6), Capacity: 3, Weight: 1 + rng.IntN(2), Holds: 1 + rng.IntN(3), Jobs: 1 + 3*(seed%2),
		}
		original := testnet.RandomCell(rng, shape)
		net := testnet.Shuffled(rng, original)
		var want []petri.Role
		for p := range net.Places {
			want = append(want, roles[net.Places[p].ID[0]])
			net.Places[p].ID = petri.ID(fmt.Sprint("x", p))
		}
		// With few jobs another reading may be the more natural, so it need only be valid.
		c := recognized(t, net)
		if shape.Jobs > shape.Capacity && !slices.Equal(c.Roles, want) || c.Class != recognized(t, original).Class {
			t.Fatalf("got %s with %v, want %v in\n%s", c.Class, c.Roles, want, testnet.Text(net))
		}
	}
}

func TestDamagedCellsAreRefusedOrReadRightly(t *testing.T) {
	for seed := range 5000 {
		rng := testnet.Seeded(seed)
		net := testnet.RandomCell(rng, testnet.CellShape{MinLength: 1, Alternatives: 2, Holds: 2, Weight: 2})
		i := rng.IntN(len(net.Arcs))
		switch arc := &net.Arcs[i]; seed % 5 {
		case 0:
			net.Arcs = slices.Delete(net.Arcs, i, i+1)
		case 1:
			arc.Weight++
		case 2:
			arc.Place = petri.PlaceIndex(rng.IntN(len(net.Places)))
		case 3:
			net.Places[arc.Place].Tokens = int64(rng.IntN(2))
		case 4:
			net = testnet.RandomNet(rng, testnet.NetShape{Places: 3, Transitions: 2, Tokens: 1})
		}
		c, err := cell.Recognize(testnet.Compile(t, net))
		if refusal, refused := errors.AsType[*cell.Error](err); !refused {
			verify(t, c)
		} else if strings.Contains(refusal.Reason, "%!") || len(refusal.Nodes) == 0 && !strings.HasPrefix(refusal.Reason, "no place") {
			t.Fatalf("poor reason %q", err)
		}
	}
}

const oneStep = "t1: i r -> p; t2: p -> i r; "

// pin reads words such as "r=idle", where the role "monitor" makes a real monitor.
func pin(net *petri.Net, pins string) *petri.Net {
	for _, word := range strings.Fields(pins) {
		id, role, _ := strings.Cut(word, "=")
		if place := &net.Places[net.Index().Places[petri.ID(id)]]; role == "monitor" {
			place.Monitor = &petri.Monitor{}
		} else {
			place.Pinned = petri.Role(role)
		}
	}
	return net
}

func TestAmbiguousReadings(t *testing.T) {
	const shared = oneStep + "t3: j r -> q; t4: q -> j r; "
	for _, c := range []struct{ net, pins, want string }{
		{oneStep + "i=5 r=1", "", "i"},
		{oneStep + "i=1 r=5", "", "r"},
		{oneStep + "i=5 r=1", "r=idle", "r"},
		{oneStep + "i=5 r=1", "i=resource", "r"},
		{oneStep + "i=1 r=5", "r=monitor", "i"},
		{oneStep + "i=5 r=1 unused=1", "", "i"},
		{shared + "i=1 j=1 r=1", "", "i j"},
		{shared + "i=1 j=1 r=2", "", "r"},
		{shared + "i=1 j=1 r=2", "j=idle", "i j"},
		// r has the most tokens, but taking it leaves the third route with no idle place.
		{shared + "t5: j -> s; t6: s -> j; i=1 j=1 r=9", "", "i j"},
	} {
		for seed := range 10 {
			net := testnet.Shuffled(testnet.Seeded(seed), pin(testnet.Build(t, c.net), c.pins))
			if got := idlePlaces(recognized(t, net)); got != c.want {
				t.Fatalf("%s with %q: idle places %s, want %s", c.net, c.pins, got, c.want)
			}
		}
	}
}

// Any family of sets of routes can be drawn as a cell, which has a reading just when the family has an exact cover.
func TestIdlePlacesAreFoundWheneverTheyExist(t *testing.T) {
	const routes, sets = 7, 9
	for seed := range 1500 {
		rng := testnet.Seeded(seed)
		var text strings.Builder
		var held [routes]string
		coverable := [1 << routes]bool{0: true}
		for s := range sets {
			members := rng.IntN(1<<routes) & rng.IntN(1<<routes)
			fmt.Fprintf(&text, "m%d=%d\n", s, 1+rng.IntN(5))
			for route := range held {
				if members>>route&1 == 1 {
					held[route] += fmt.Sprint(" m", s)
				}
			}
			for covered, can := range coverable {
				if can && covered&members == 0 {
					coverable[covered|members] = true
				}
			}
		}
		for route, places := range held {
			fmt.Fprintf(&text, "in%d: %s -> p%[1]d; out%[1]d: p%[1]d -> %[2]s\n", route, places)
		}
		net := testnet.Build(t, text.String())
		if coverable[1<<routes-1] {
			recognized(t, net)
		} else if _, err := cell.Recognize(testnet.Compile(t, net)); err == nil {
			t.Fatalf("accepted\n%s", &text)
		}
	}
}

func TestReasonsNameTheNodes(t *testing.T) {
	const route = "t1: i r -> p; t2: p s -> q r; t3: q -> i s; i=2 r=1 s=1; "
	for _, c := range []struct{ net, pins, want string }{
		{"p=1", "", "the net has no transitions"},
		{oneStep, "", "no place has tokens"},
		{route + "t4:", "", "t4 has no arcs"},
		{route + "loose=0", "", "loose has no arcs"},
		{route + "t4: p ->", "", "no arc leaves t4"},
		{route + "t4: p -> end", "", "no arc leaves end, so what t4 puts there"},
		{route + "t4: p !s -> i r", "", "t4 has an inhibitor arc from s"},
		{route + "t4: p ~s -> i r", "", "t4 has a reset arc from s"},
		{route + "t4: p s -> i r s", "", "t4 both takes from and gives to s"},
		{route + "s=0", "", "t2 takes from two empty places, p and s"},
		{route + "p=1", "", "t1 leads from i to p and touches no operation"},
		{route + "t4: q r -> p s", "", "the cycle p → t2 → q → t4 → p passes no idle place"},
		{route + "t4: p -> i", "", "a part still holds 1 of r when t4 ends its route"},
		{route + "t4: p -> i r*2", "", "t4 gives back 2 of r, but a part in p holds only 1"},
		{route + "t4: i -> q", "", "a part in q holds 1 of s if it came by t2, but 0 if it came by t4"},
		{"t1: i r*2 -> p; t2: p -> i r*2; i=1 r=1", "", "a part needs 2 of r to pass t1, but it starts with only 1"},
		{"t1: i r*9223372036854775807 -> p; t2: p r*2 -> q; t3: q -> i r; i=1 r=9223372036854775807", "", "needs 9223372036854775809 of r"},
		{"t1: r -> p; t2: p s -> q r; t3: q -> s; r=1 s=1", "", "the route through p has no idle place"},
		{route, "r=idle", "r is pinned as an idle place, but a part in q holds 0"},
		{route, "i=resource", "i would do, but it is a monitor or is pinned as a resource"},
		{route, "r=operation", "r is pinned as an operation, so it must start empty"},
		{oneStep + "i=1 r=1", "i=idle r=idle", "i and r are both pinned"},
	} {
		_, err := cell.Recognize(testnet.Compile(t, pin(testnet.Build(t, c.net), c.pins)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.net, err, c.want)
		}
	}
}

func TestThieves(t *testing.T) {
	net := testnet.Reference(t, "zhu")
	at := net.Index().Places
	got := recognized(t, net).Thieves([]petri.PlaceIndex{at["p2"], at["p5"], at["p10"], at["p12"], at["p13"]})
	if want := []petri.Flow{{Place: at["p1"], Weight: 2}, {Place: at["p8"], Weight: 1}, {Place: at["p9"], Weight: 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkRecognize(b *testing.B) {
	for name, shape := range map[string]testnet.CellShape{
		"long routes":      {Parts: 200, Length: 30, Alternatives: 3, Resources: 500, Holds: 2},
		"ambiguous routes": {Parts: 2000, Length: 1, Resources: 1000, Holds: 3, Capacity: 3, Jobs: 1},
	} {
		rules := testnet.Compile(b, testnet.RandomCell(testnet.Seeded(1), shape))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := cell.Recognize(rules); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(rules.Net.Places)+len(rules.Of)), "nodes")
		})
	}
}
