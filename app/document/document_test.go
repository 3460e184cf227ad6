package document

import (
	"errors"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

func randomEdit(t *rapid.T, d *Document) {
	ids := append(d.Items(), "missing")
	id := func() petri.ID { return rapid.SampledFrom(ids).Draw(t, "id") }
	number := func() int64 { return rapid.Int64Range(-1, 9).Draw(t, "number") }
	point := func() petri.Point { return petri.Point{X: float64(number()), Y: float64(number())} }
	rapid.SampledFrom([]func(){
		func() { d.AddPlace(point()) },
		func() { d.AddTransition(point()) },
		func() { d.Connect(id(), id()) },
		func() { d.Extend(id(), point()) },
		func() { d.Rename(id(), rapid.String().Draw(t, "name")) },
		func() { d.SetTokens(id(), number()) },
		func() { d.SetWeight(id(), number()) },
		func() { d.Pin(id(), petri.ResourceRole) },
		func() { d.SetKind(id(), rapid.SampledFrom([]petri.ArcKind{petri.Output, petri.Reset}).Draw(t, "kind")) },
		func() { d.Select(id(), id()); d.MoveSelection(point()) },
		func() { d.Select(id()); d.DeleteSelection() },
		func() { d.Select(id(), id(), id()); d.Duplicate() },
		func() { d.Select(id(), id(), id()); _ = d.Paste(d.Copy(), point()) },
		func() { d.Select(id(), id(), id()); d.Align(Down) },
		func() { d.Select(id(), id(), id()); d.Distribute(Across) },
		func() { d.AddNote(point()) },
		func() { d.SetNote(id(), rapid.String().Draw(t, "note")) },
		func() { d.MoveLabel(id(), point()) },
		func() { d.SetBends(id(), []petri.Point{point()}) },
		func() { _ = d.Use(id(), id()) },
	}).Draw(t, "edit")()
}

func TestUndoAndRedoPassThroughEveryVersion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := New(&petri.Net{})
		versions := []*petri.Net{d.Net().Clone()}
		d.Changed = func() { versions = append(versions, d.Net().Clone()) }
		for range rapid.IntRange(0, 60).Draw(t, "edits") {
			randomEdit(t, d)
			if _, err := d.Net().Compile(); err != nil {
				t.Fatal(err)
			}
		}
		d.Changed = nil
		for i := len(versions) - 2; i >= 0; i-- {
			if d.Undo(); !reflect.DeepEqual(d.Net(), versions[i]) {
				t.Fatalf("undo gave %+v, want %+v", d.Net(), versions[i])
			}
		}
		if d.CanUndo() {
			t.Fatal("there are more undo steps than edits")
		}
		for _, want := range versions[1:] {
			if d.Redo(); !reflect.DeepEqual(d.Net(), want) {
				t.Fatalf("redo gave %+v, want %+v", d.Net(), want)
			}
		}
	})
}

func TestOnlyTheDrawingLeavesTheMeaning(t *testing.T) {
	d := New(&petri.Net{})
	d.AddPlace(petri.Point{})
	first := d.Meaning()
	if d.MoveSelection(petri.Point{X: 5}); d.Meaning() != first {
		t.Error("a move changed the meaning")
	}
	d.SetTokens("p1", 2)
	second := d.Meaning()
	d.Undo()
	if second == first || d.Meaning() != first {
		t.Errorf("meanings are %d, %d and after undo %d", first, second, d.Meaning())
	}
	if d.SetTokens("p1", 3); d.Meaning() == second {
		t.Error("an edit after undo took the meaning of the undone one")
	}
}

func TestConnect(t *testing.T) {
	d := New(&petri.Net{})
	d.AddPlace(petri.Point{})
	d.AddPlace(petri.Point{X: 100})
	d.Connect("p1", "p2")
	d.Connect("p1", "t1")
	rules, err := d.Net().Compile()
	if err != nil {
		t.Fatal(err)
	}
	want := []petri.Rule{{Takes: []petri.Flow{{Place: 0, Weight: 2}}, Gives: []petri.Flow{{Place: 1, Weight: 1}}}}
	if !reflect.DeepEqual(rules.Of, want) || len(d.Net().Arcs) != 2 || d.Net().Transitions[0].At.X != 50 {
		t.Errorf("got %+v", d.Net())
	}
}

func TestNamesStayClearOfArcsAndOfTheirNode(t *testing.T) {
	d := New(&petri.Net{})
	d.AddPlace(petri.Point{})
	d.Extend("p1", petri.Point{Y: 100})
	d.Rename("p1", "A much longer name")
	place, _ := d.Node("p1")
	if box := figure.LabelBox(place); box.Min.X < figure.PlaceRadius {
		t.Errorf("the name lies at %v, over the place or its arc", box)
	}
}

func TestAResourceIsKeptBetweenTwoOperationsThatUseIt(t *testing.T) {
	d := New(&petri.Net{})
	d.AddPlace(petri.Point{})
	d.SetTokens("p1", 1)
	for _, from := range []petri.ID{"p1", "t1", "p2", "t2", "p3"} {
		d.Extend(from, petri.Point{})
	}
	d.Connect("t3", "p1")
	if err := errors.Join(d.UseNew("p2", petri.Point{}), d.Use("p4", "p3")); err != nil {
		t.Fatal(err)
	}
	rules, err := d.Net().Compile()
	if err != nil || !reflect.DeepEqual(rules.Consumers[3], []petri.TransitionIndex{0}) || !reflect.DeepEqual(rules.Producers[3], []petri.TransitionIndex{2}) {
		t.Errorf("got %+v, %v", rules, err)
	}
	if d.Use("p1", "p4") == nil {
		t.Error("a marked place was taken for an operation")
	}
}
