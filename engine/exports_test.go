package engine_test

import (
	"bytes"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/format/raster"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func guardedLoop(t *testing.T) *petri.Net {
	net := testnet.Build(t, "a=3 b=0 v=2; t1: a v*2 -> b; t2: b -> a v*2")
	net.Places[2].Monitor = &petri.Monitor{Terms: []petri.Term{{Place: "b", Weight: 2}}, Bound: 2, Reason: "<script>"}
	for i, node := range net.Nodes() {
		node.At = petri.Point{X: float64(100 * i), Y: float64(100 * (i / 3))}
	}
	return net
}

func TestSupervisorTableMarksAnEditedMonitor(t *testing.T) {
	net := guardedLoop(t)
	for _, inequality := range []string{"2 b ≤ 2", "edited since it was 2 b ≤ 2"} {
		got, err := engine.SupervisorTable(net)
		if err != nil || !slices.Equal(got.Rows[0], []string{"v", inequality, "2", "2 t2", "2 t1"}) {
			t.Errorf("got %q, %v", got.Rows, err)
		}
		net.Places[1].Tokens++
	}
}

func TestExportsKeepNamesAsText(t *testing.T) {
	net := guardedLoop(t)
	net.Name, net.Places[1].Name = "<script>", `<script>\end{机`
	page, _, err := engine.HTMLReport(t.Context(), net, engine.Options{})
	if err != nil || bytes.Contains(page, []byte("<script")) || !bytes.Contains(page, []byte("Without the monitors")) {
		t.Errorf("%v\n%s", err, page)
	}
	tex, warnings, _ := format.Write("n.tex", net)
	if !bytes.Contains(tex, []byte(`\textbackslash{}end\{{[}U+673A]`)) || !strings.Contains(strings.Join(warnings, ""), "机") {
		t.Errorf("%q\n%s", warnings, tex)
	}
}

func TestPNGShowsTheView(t *testing.T) {
	net := guardedLoop(t)
	view := figure.View{Marking: petri.Marking{1, 1, 1}, Lit: []petri.ID{"a"}, Enabled: []petri.ID{"t2"}, HideMonitors: true}
	data, _, err := raster.PNG(t.Context(), net, view)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	// The red at each node's centre: a token, a dimmed token, paper, a dimmed bar and a green one.
	for i, want := range []int{0x1f, 0xa1, 0xff, 0xa9, 0x16} {
		at := net.Nodes()[i].At.Sub(view.Box(net).Min).Scale(3)
		if red, _, _, _ := picture.At(int(at.X), int(at.Y)).RGBA(); int(red>>8) < want-3 || int(red>>8) > want+3 {
			t.Errorf("node %d has red %#x, not %#x", i, red>>8, want)
		}
	}
	net.Places[0].At.X = 1e9
	if _, _, err := raster.PNG(t.Context(), net, view); err == nil {
		t.Error("a vast drawing was not refused")
	}
}
