package format_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"os/exec"
	"reflect"
	"strings"
	"testing"

	"github.com/awalterschulze/gographviz"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

var awkwardNames = []string{
	"<img src=x onerror=alert(1)>", `say "hi"`, `back\`, `\N`, "a,b", "p(1)", "node", "&amp;", "]]>", "机床 🤖", "it's", "twin", "twin",
	" ", " padded ", "two\nlines\r\n", "\ttab", "",
}

func awkwardNet(seed int) *petri.Net {
	rng := testnet.Seeded(seed)
	net := testnet.RandomNet(rng, testnet.NetShape{Places: 10, Transitions: 10, Weight: 3, Tokens: 9, Inhibitors: true, Resets: true})
	name := func(i int) string { return awkwardNames[(seed+i)%len(awkwardNames)] }
	point := func() petri.Point { return petri.Point{X: rng.NormFloat64() * 300, Y: rng.NormFloat64() * 300} }
	net.ID, net.Name = "net", name(0)
	for i, node := range net.Nodes() {
		node.ID, node.Name, node.At, node.LabelAt = node.ID+petri.ID(name(i+1)), name(i), point(), point()
	}
	net.Arcs[0].Bends = []petri.Point{point(), point()}
	net.Places[0].Pinned = petri.ResourceRole
	net.Places[1].Monitor = &petri.Monitor{Terms: []petri.Term{{Place: net.Places[2].ID, Weight: 2}}, Bound: 4, Reason: name(3)}
	return net
}

func mustWrite(t *testing.T, name string, net *petri.Net) []byte {
	t.Helper()
	data, _, err := format.Write(name, net)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestPNMLRoundTrip(t *testing.T) {
	for seed := range 100 {
		net := awkwardNet(seed)
		if got, warnings := mustRead(t, string(mustWrite(t, "f.PNML", net))); !reflect.DeepEqual(got, net) || len(warnings) > 0 {
			t.Fatalf("seed %d: warnings %q\n got %+v\nwant %+v", seed, warnings, got, net)
		}
	}
}

func TestWriteSaysWhatItCannotDo(t *testing.T) {
	net := testnet.Build(t, "t: !p -> q")
	net.Places[0].Name = "bell\a"
	data, warnings, _ := format.Write("f.pnml", net)
	if again, _ := mustRead(t, string(data)); len(warnings) != 2 || again.Places[0].Name != "bell\uFFFD" {
		t.Errorf("warnings are %q, and the name %q", warnings, again.Places[0].Name)
	}
	if _, _, err := format.Write("f.png", net); err == nil {
		t.Error("an unknown extension was accepted")
	}
	net.Arcs[0].Place = 9
	if _, _, err := format.Write("f.svg", net); err == nil {
		t.Error("a broken net was accepted")
	}
}

// checkShowsNames parses a picture, and looks for the names that are one plain line.
func checkShowsNames(t *testing.T, svg []byte, net *petri.Net) {
	t.Helper()
	shown, inText := map[string]bool{}, false
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && inText {
			shown[string(text)] = true
		}
		start, ok := token.(xml.StartElement)
		inText = ok && start.Name.Local == "text"
	}
	for _, node := range net.Nodes() {
		if name := node.Label(); !shown[name] && strings.TrimSpace(name) == name && !strings.Contains(name, "\n") {
			t.Errorf("the picture lacks the name %q", name)
		}
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	net := awkwardNet(0)
	checkShowsNames(t, mustWrite(t, "f.svg", net), net)
}

func TestSVGShowsRoles(t *testing.T) {
	svg := string(mustWrite(t, "f.svg", testnet.Reference(t, "uzam")))
	if idle, resources := strings.Count(svg, "#e8f1fd"), strings.Count(svg, "#fef3dc"); idle != 2 || resources != 6 {
		t.Errorf("%d idle places and %d resources, want 2 and 6", idle, resources)
	}
}

func TestDOT(t *testing.T) {
	net := awkwardNet(0)
	data := mustWrite(t, "f.dot", net)
	graph, err := gographviz.Read(data)
	if err != nil {
		t.Fatal(err)
	}
	if nodes, edges := len(graph.Nodes.Nodes), len(graph.Edges.Edges); nodes != len(net.Nodes()) || edges != len(net.Arcs) {
		t.Errorf("%d nodes and %d edges, want %d and %d", nodes, edges, len(net.Nodes()), len(net.Arcs))
	}
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed, so dot did not check the output")
	}
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin = bytes.NewReader(data)
	svg, err := dot.Output()
	if err != nil {
		t.Fatalf("dot: %v\n%s", err, data)
	}
	checkShowsNames(t, svg, net)
}
