package engine_test

import (
	"context"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestControlReports(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx     context.Context
		net     string
		memory  int64
		live    petri.Verdict
		summary string
	}{
		{t.Context(), "ezpeleta", 0, petri.Yes, "Keeps 6,287 of the 21,581 safe states with 18 monitors, and is proved live."},
		{t.Context(), "partial-deadlock", 0, petri.Yes, "Keeps all 9 safe states with 1 monitor, and is proved live."},
		{t.Context(), "spurious-siphon", 0, petri.Yes, "The net is already live, so it needs no monitors."},
		{t.Context(), "ezpeleta-large", 1 << 20, petri.Yes, "Adds 18 monitors, and is proved live without listing its states."},
		{cancelled, "ezpeleta-large", 0, petri.Unknown, "No supervisor was designed: the job was cancelled."},
	} {
		net := testnet.Reference(t, c.net)
		s, err := engine.Control(c.ctx, net, engine.ControlOptions{Policy: "max"}, engine.Options{MemoryLimit: c.memory})
		if err != nil {
			t.Fatalf("%s: %v", c.net, err)
		}
		if s.Summary != c.summary || s.Live != c.live {
			t.Errorf("%s: got %q and %s, want %q and %s", c.net, s.Summary, s.Live, c.summary, c.live)
		}
		if text, _ := json.Marshal(s); s.Proof == engine.StateSpaceProof && strings.Contains(string(text), "null") {
			t.Errorf("%s: null in %s", c.net, text)
		}
		if !reflect.DeepEqual(net, testnet.Reference(t, c.net)) || !reflect.DeepEqual(s.Net.Plant(), net) {
			t.Errorf("%s: the net was changed", c.net)
		}
	}
}

func TestMonitorsAreDescribedByNameAndDrawn(t *testing.T) {
	net := testnet.Build(t, `i=2 j=2 r=1 s=1
		t1: i r -> p1; t2: p1 s -> p2 r; t3: p2 -> i s
		t4: j s -> q1; t5: q1 r -> q2 s; t6: q2 -> j r`)
	for i, node := range net.Nodes() {
		node.Name, node.At = strings.ToUpper(string(node.ID)), petri.Point{X: float64(100 * (i % 4)), Y: float64(100 * (i / 4))}
	}
	s, err := engine.Control(t.Context(), net, engine.ControlOptions{Policy: "max"}, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := s.Monitors[0]
	arc := func(id petri.ID) engine.MonitorArc { return engine.MonitorArc{Transition: id, Weight: 1} }
	if m.ID != "V1" || m.Tokens != 1 || m.Inequality != "P1 + Q1 ≤ 1" || !strings.Contains(m.Reason, "R and S") || s.Arcs != 4 ||
		!reflect.DeepEqual([][]engine.MonitorArc{m.Outputs, m.Inputs}, [][]engine.MonitorArc{{arc("t1"), arc("t4")}, {arc("t2"), arc("t5")}}) {
		t.Errorf("got %+v", m)
	}
	if s.Net.Places[len(net.Places)].At == (petri.Point{}) {
		t.Error("the monitor has no place in the drawing")
	}
}

func TestUnknownPolicyNamesTheKnownOnes(t *testing.T) {
	_, err := engine.Control(t.Context(), testnet.Reference(t, "zhu"), engine.ControlOptions{Policy: "best"}, engine.Options{})
	if err == nil || !strings.Contains(err.Error(), engine.Policies()[0].Name) {
		t.Errorf("got %v", err)
	}
}
