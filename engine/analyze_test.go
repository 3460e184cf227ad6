package engine_test

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func analysed(t *testing.T, net *petri.Net, o engine.Options) *engine.Analysis {
	t.Helper()
	a, err := engine.Analyze(t.Context(), net, o)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestAnalyzeAndStatesGiveTheReferenceFigures(t *testing.T) {
	for _, want := range testnet.References(t) {
		net := testnet.Reference(t, want.Name)
		a := analysed(t, net, engine.Options{})
		for i, got := range []engine.Count{a.States, a.Edges, a.Dead, a.Legal, a.FirstBad} {
			if figure := []int{want.States, want.Edges, want.Dead, want.Legal, want.FirstBad}[i]; string(got) != strconv.Itoa(figure) {
				t.Errorf("%s: got %s, want %d", want.Name, got, figure)
			}
		}
		if a.Live != petri.VerdictOf(want.Live) || (a.Witness != nil) != (want.Dead > 0) || (a.Jam != nil) != (!want.Live && want.Dead == 0) {
			t.Errorf("%s: live %s, witness %v, jam %v", want.Name, a.Live, a.Witness, a.Jam)
		}
		if (len(a.Guilty) == 0) != (want.Dead == 0) {
			t.Errorf("%s: the guilty siphons are %v", want.Name, a.Guilty)
		}
		if s, err := engine.States(t.Context(), net, engine.Options{}); err != nil || s.States != a.States || s.Edges != a.Edges {
			t.Errorf("%s: States gives %+v, %v", want.Name, s, err)
		}
	}
}

func TestAJamIsBlamedOnASiphonThatOthersStillUse(t *testing.T) {
	a := analysed(t, testnet.Reference(t, "partial-deadlock"), engine.Options{})
	if b := a.Jam.Blocking; len(b) != 1 || !b[0].Strict || len(b[0].Thieves) == 0 {
		t.Errorf("want the net's one strict siphon, got %+v", b)
	}
}

func TestAnalysisSummaries(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "Dead at the start: the net has no transitions.",
		"t: p -> q":                           "Dead at the start: no transition can fire.",
		"p=1; t: p -> q":                      "Can deadlock after 1 step: 1 of 2 markings is dead.",
		"p=2; t: p -> q; u: p -> r":           "Can deadlock after 2 steps: 3 of 6 markings are dead.",
		"p=1; t: p -> p":                      "Live: every transition can fire in the only marking.",
		"p=999; t: p -> q; u: q -> p":         "Live: from each of 1,000 markings, every transition can fire again.",
		"t: -> p":                             "Unbounded: repeating T fills P without end. It cannot deadlock.",
		"p=1; t: p -> p q; u: p ->":           "Can deadlock after 1 step, and is unbounded: repeating T fills Q without end.",
		"p=1; t: p -> q; u: q -> q":           "Can jam after 1 step: T can never fire again, while the rest of the net runs on.",
		"t: ->; a: p ->; b: p ->":             "Not live: A and B can never fire, while the rest of the net runs on.",
		"a=1; t: a -> b; u: b -> a v w x y z": "Unbounded: repeating a loop of 2 steps fills V, W, X and 2 more without end. It cannot deadlock.",
	} {
		net := testnet.Build(t, text)
		for _, node := range net.Nodes() {
			node.Name = strings.ToUpper(string(node.ID))
		}
		if got := analysed(t, net, engine.Options{}).Summary; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAnalysisJSONTellsEmptyFromUnknown(t *testing.T) {
	for text, parts := range map[string][]string{
		"":               {`"states":"1"`, `"witness":[]`, `"guilty":[]`, `"places":[]`, `"transitions":[]`, `"live":"no"`},
		"p=1; t: p -> p": {`"dead":"0"`, `"witness":null`, `"guilty":[]`, `{"id":"p","bound":"1"}`},
		"t: -> p":        {`"states":null`, `"legal":null`, `"prefix":[]`, `"loop":["t"]`, `"bound":null`, `"bounded":"no"`},
	} {
		encoded, err := json.Marshal(analysed(t, testnet.Build(t, text), engine.Options{}))
		for _, part := range parts {
			if err != nil || !strings.Contains(string(encoded), part) {
				t.Errorf("%q: no %s in %s (%v)", text, part, encoded, err)
			}
		}
	}
}

func TestAnalysisAtALimitIsUnknown(t *testing.T) {
	net := testnet.Reference(t, "ezpeleta-large")
	// With a loose place it is no cell, and there is no program to fall back on.
	net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: "loose"}})
	a := analysed(t, net, engine.Options{MemoryLimit: 1 << 20})
	verdicts := []petri.Verdict{a.Bounded, a.Deadlock, a.Live, a.Reversible}
	if slices.Contains(verdicts, petri.Yes) || slices.Contains(verdicts, petri.No) || a.States != "" || a.Places[0].Bound != "" ||
		!strings.Contains(a.Stopped, "memory") || !strings.HasPrefix(a.Summary, "Unknown") {
		t.Errorf("got %+v", a)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, err := engine.States(ctx, net, engine.Options{Progress: func(engine.Progress) { cancel() }})
	if err != nil || s.States != "" || s.Bounded != petri.Unknown || !strings.Contains(s.Stopped, "cancelled") {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestAnalysisRefusesAMalformedNet(t *testing.T) {
	net := testnet.Build(t, "p=-1")
	if _, err := engine.Analyze(t.Context(), net, engine.Options{}); err == nil {
		t.Error("Analyze took a negative count")
	}
	if _, err := engine.States(t.Context(), net, engine.Options{}); err == nil {
		t.Error("States took a negative count")
	}
}
