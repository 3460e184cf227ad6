package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/format/internal/dotfile"
	"github.com/sluice-petri/sluice/engine/format/internal/matrix"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

const pair = "p1=3 p2=0 t1: p1 -> p2*2"

// pasted maps a text to its net, or to "!" and a part of its refusal.
var pasted = map[string]string{
	"My net\n\n;t1;M0\np1;−1;3,0\n;;\np2;2.0;0\n":                   pair,
	"\tp1\tp2\nt1\t-1\t2\nM0\t3\t0\n":                               pair,
	"Pre\n1\n0\nPost\n0\n2\nM0,3,0\n":                               pair,
	"C = [-1 ... on\n 2]'; % it's so\n%{\nC = [5]\n%}\nM0 = [3;0];": pair,
	"Pre = [1 0], Post = [0, 2]\nC = Post - Pre;\nm0=[3 0]":         pair,
	"C,t1,M0\np1,-1E+00,3.00e0\np2,0.2E+01,0E+00\n":                 pair,
	"C,t1,M0\np1,－１,３\np2,2,0\n":                                    pair,
	"C,t1,M0\np1,-1,3\np2,2,\n":                                     pair,
	"Pre,t1,M0\np1,1,3\np2,,\nPost,t1,\np1,,\np2,2,\n":              pair,
	"Pre\np1,p2\n1,\nPost\np1,p2\n,2\nM0,3,0\n":                     pair,
	"C,t1,M0\np1,-1,3\np2,2\n":                                      "!3: this row has 1",
	"-1,,1\n1,0,-1\nM0,1,0\n":                                       "!write 0",
	"C,t1,M0\np1,1,1.23E+05\n":                                      "!rounded",
	"C,t1,M0\np1,1,1.25E+01\n":                                      "!whole number",
	"C,t1,M0\np1,1,1.0E-01\n":                                       "!whole number",
	"C,t1,M0\n,parts,parts\np1,-1,3\n":                              "!2: this row under the headings",
	"C,t1,M0\n,,tokens\np1,-1,3\n":                                  "!units",
	"-1,1\n1,-1\nM0,1,0\n":                                          "!places as rows",
	"-1,1,0\n1,-1,0\n":                                              "!no initial marking",
	"C = [-1 2]; C(1,1) = 4; M0 = [3 0]":                            "!computed",
	"C = [-1 2.5]; M0 = [3 0]":                                      "!whole number",
	"C,t1,M0\np1,1,1\nTotal,1,1\n":                                  "!totals",
	"C,t1,M0\np1,1,1.000\n":                                         "!thousands",
	`digraph { p1 [label=3 x=y]; {node [shape=box] t1} "p1" -> t1; t1 -> {p2} [label=2] }`: pair,
	"digraph {\n a -> b }":                 "!2: an edge joins",
	"digraph {\n\n a -> ] \n}":             "!3: this is not well-formed",
	"digraph " + strings.Repeat("{", 9999): "!nested",
}

func TestPastedTexts(t *testing.T) {
	for text, want := range pasted {
		net, _, err := format.Read("pasted", []byte(text))
		if cause, refused := strings.CutPrefix(want, "!"); refused {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%.80q: got %v, want %q", text, err, cause)
			}
		} else if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := strings.Join(strings.Fields(testnet.Text(net)), " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestDOTKeepsIDsNamesAndPositions(t *testing.T) {
	facts := func(net *petri.Net) (all []string) {
		for _, n := range net.Nodes() {
			all = append(all, fmt.Sprintf("%q %q %.0f", n.ID, n.Label(), n.At))
		}
		slices.Sort(all)
		return all
	}
	for seed := range 30 {
		net := awkwardNet(seed)
		for i, n := range net.Nodes() {
			n.At = petri.Point{X: float64(i), Y: float64(1 + i%3)}
		}
		back, _ := mustRead(t, string(mustWrite(t, "n.dot", net)))
		if !slices.Equal(facts(back), facts(net)) {
			t.Fatalf("got %s, want %s", facts(back), facts(net))
		}
	}
}

func TestACapacityBecomesAPlace(t *testing.T) {
	net, warnings := mustRead(t, document("<place id='q'><capacity><value>2</value></capacity></place><arc source='t' target='q'/>"))
	last := net.Arcs[len(net.Arcs)-1]
	if free := net.Places[last.Place]; free.Name != "q_free" || free.Tokens != 2 || last.Kind != petri.Input || len(warnings) != 1 {
		t.Errorf("got %s with %q", testnet.Text(net), warnings)
	}
}

func TestOtherToolsDrawingsAreScaled(t *testing.T) {
	for gap, want := range map[int]float64{2: 50, 80: 80, 1000: 100} {
		net, _ := mustRead(t, fmt.Sprintf(`<pnml><net><place id="p"><graphics><position x="0" y="0"/></graphics></place>
			<place id="q"><graphics><position x="%d" y="0"/></graphics></place></net></pnml>`, gap))
		if got := net.Places[1].At.X; got != want {
			t.Errorf("a gap of %d became %v, want %v", gap, got, want)
		}
	}
}

func fuzzPasted(f *testing.F, read func(string) (*petri.Net, []string, error)) {
	for text := range pasted {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if net, _, err := read(text); err == nil {
			testnet.Compile(t, net)
		}
	})
}

func FuzzMatrixTable(f *testing.F) { fuzzPasted(f, matrix.ReadTable) }
func FuzzMATLAB(f *testing.F)      { fuzzPasted(f, matrix.ReadMATLAB) }
func FuzzDOT(f *testing.F)         { fuzzPasted(f, dotfile.Read) }

func BenchmarkReadLargeFiles(b *testing.B) {
	for _, extension := range []string{".pnml", ".dot"} {
		for _, nodes := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(extension, "/", nodes), func(b *testing.B) {
				var net petri.Net
				for i := range nodes / 2 {
					node := func(kind string) petri.Node {
						return petri.Node{ID: petri.ID(fmt.Sprint(kind, i)), Name: strings.Repeat(kind, 300), At: petri.Point{X: float64(i)}}
					}
					net.Places = append(net.Places, petri.Place{Node: node("p")})
					net.Transitions = append(net.Transitions, petri.Transition{Node: node("t")})
					net.Arcs = append(net.Arcs,
						petri.Arc{Kind: petri.Input, Place: petri.PlaceIndex(i), Transition: petri.TransitionIndex(i), Weight: 1},
						petri.Arc{Kind: petri.Output, Place: petri.PlaceIndex((i + 1) % (nodes / 2)), Transition: petri.TransitionIndex(i), Weight: 1})
				}
				data, _, err := format.Write("ring"+extension, &net)
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					if _, _, readErr := format.Read("ring", data); err != nil || readErr != nil {
						b.Fatal(err, readErr)
					}
				}
			})
		}
	}
}
