package engine

import (
	"bytes"
	"encoding/xml"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func atlasOf(t *testing.T, net *petri.Net, o Options) *Atlas {
	t.Helper()
	atlas, err := NewAtlas(t.Context(), net, o)
	if err != nil {
		t.Fatal(err)
	}
	return atlas
}

// checkPaths replays the path of each node that has one.
func checkPaths(t *testing.T, net *petri.Net, g *figure.Graph) {
	t.Helper()
	rules, at := testnet.Compile(t, net), net.Index().Transitions
	for _, node := range g.Nodes {
		var path []petri.TransitionIndex
		for _, id := range node.Path {
			path = append(path, at[id])
		}
		if m, err := rules.Replay(path); node.Path != nil && (err != nil || !slices.Equal(m, node.Marking)) {
			t.Fatalf("%v leads to %v, not %v (%v)", node.Path, m, node.Marking, err)
		}
	}
}

func TestAtlasAgreesWithBruteForce(t *testing.T) {
	for seed := range 300 {
		net := testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{Conservative: true, Inhibitors: true})
		space, atlas := testnet.Explore(t, net, 5000), atlasOf(t, net, Options{})
		g, fates := atlas.Picture(net.Initial(), 5000), map[figure.Fate]int{}
		for _, node := range g.Nodes {
			fates[node.Fate]++
		}
		if !g.Whole || len(g.Nodes) != len(space.Markings) || len(g.Edges) != space.Edges || fates[figure.Dead] != space.Dead ||
			space.Edges > 0 && fates[figure.Legal] != space.Legal {
			t.Fatalf("%v and %d edges for\n%s", fates, len(g.Edges), testnet.Text(net))
		}
		checkPaths(t, net, g)
		for i, m := range space.Markings {
			fatal := []petri.ID{}
			for _, e := range space.Next[i] {
				if space.IsLegal[i] && !space.IsLegal[e.To] {
					fatal = append(fatal, net.Transitions[e.Transition].ID)
				}
			}
			if got := atlas.Outlook(m).Fatal; !slices.Equal(got, fatal) {
				t.Fatalf("at %v, %v are fatal, not %v, in\n%s", m, fatal, got, testnet.Text(net))
			}
		}
	}
}

func TestPictureShowsWhatMonitorsCutOff(t *testing.T) {
	s, err := Control(t.Context(), testnet.Reference(t, "uzam"), ControlOptions{}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	atlas := atlasOf(t, s.Net, Options{})
	g := atlas.Picture(s.Net.Initial(), 282)
	for _, node := range g.Nodes {
		if node.CutOff == (node.Fate == figure.Legal) || node.CutOff != (node.Path == nil) {
			t.Fatalf("got %+v", node)
		}
	}
	checkPaths(t, s.Net, g)
	part := atlas.Picture(g.Nodes[100].Marking, 20)
	if g.Summary != "All 282 markings. The monitors cut off 77." || part.Whole || len(part.Nodes) > 20 || part.Nodes[0].Label != g.Nodes[100].Label {
		t.Errorf("got %q, and then %q", g.Summary, part.Summary)
	}
}

func TestAGraphTooLargeToListIsStillBrowsed(t *testing.T) {
	net := testnet.Reference(t, "ezpeleta-large")
	g := atlasOf(t, net, Options{MemoryLimit: 1 << 20}).Picture(net.Initial(), 30)
	if checkPaths(t, net, g); len(g.Nodes) != 30 || !g.FromCentre || g.Nodes[1].Fate != figure.Unknown {
		t.Errorf("got %q", g.Summary)
	}
}

func TestTheTreeIsExportedWithItsNamesAsText(t *testing.T) {
	net := testnet.Build(t, "a=1; t1: a -> a b; t2: a ->")
	net.Places[1].Name = `<b> & "c"`
	g := atlasOf(t, net, Options{}).Picture(net.Initial(), 50)
	checkPaths(t, net, g)
	svg, _ := format.WriteGraph("g.svg", g)
	var picture struct {
		Labels []string `xml:"text"`
	}
	if err := xml.Unmarshal(svg, &picture); err != nil || !slices.Contains(picture.Labels, `a + ω <b> & "c"`) {
		t.Errorf("labels %q, %v", picture.Labels, err)
	}
	dot, err := format.WriteGraph("g.dot", g)
	if err != nil || strings.Count(string(dot), "->") != len(g.Edges) {
		t.Errorf("%v in\n%s", err, dot)
	}
	if graphviz := exec.Command("dot", "-Tplain"); graphviz.Err == nil {
		graphviz.Stdin = bytes.NewReader(dot)
		if output, err := graphviz.CombinedOutput(); err != nil {
			t.Errorf("dot: %v: %s", err, output)
		}
	}
}
