package format_test

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestEveryTwoWayWriterListsWhatItLoses(t *testing.T) {
	net := testnet.Reference(t, "uzam")
	terms := []petri.Term{{Place: net.Places[1].ID, Weight: 1}}
	net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: "guard"}, Tokens: 1, Monitor: &petri.Monitor{Terms: terms, Bound: 1}})
	net.Transitions[0].Uncontrollable = true
	net.Limits = []petri.Limit{{Terms: terms, Bound: 1}}
	net.Notes = []petri.Note{{ID: "note", Text: "hello"}}
	for _, f := range format.Formats() {
		if !f.Reads || f.Name == "PNML" {
			continue
		}
		_, warnings, err := format.Write("n"+f.Extension, net)
		for _, lost := range []string{"monitors", "uncontrollable", "limits", "notes"} {
			if err != nil || !strings.Contains(strings.Join(warnings, "\n"), lost) {
				t.Errorf("%s says nothing of %s: %q, %v", f.Name, lost, warnings, err)
			}
		}
	}
}

func TestWhatAReaderPassesOverIsSaid(t *testing.T) {
	for text, want := range map[string]string{
		"C,t1,M0\np1,-1,3\nspare,,\n":                                                `"spare"`,
		"C,t1,M0\nFr\xe4se,-1,3\n":                                                   "Windows-1252",
		"C = [-1 2]; M0 = [3 0] % Fr\xe4se\n":                                        "Windows-1252",
		"digraph { \"\xbb\xfa\xb4\xb2\" }":                                           "GBK",
		document("<page id='sub'><net id='inner'><place id='inside'/></net></page>"): "deadlock",
	} {
		if _, warnings := mustRead(t, text); !strings.Contains(strings.Join(warnings, "\n"), want) {
			t.Errorf("%q: got %q, want %s", text, warnings, want)
		}
	}
}

func TestTheCauseOfARefusalIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "empty",
		",,\n,,\n":                         "empty",
		"C,t1,M0\nFräse,-1,3\np\xe9,1,0\n": ":3: the text is not UTF-8",
		"C,t1,M0\n机床,-1,3\np\xa0q,1,0\n":   ":3: the text is not UTF-8",
		"C,t1,M0\n机床机床,-1,3\np\xe9q\xe9r,1,0\n": ":3: the text is not UTF-8",
	} {
		if _, _, err := format.Read("n.csv", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTheSecondLightHasItsOwnColourAndRim(t *testing.T) {
	net := testnet.Build(t, "t: p -> q")
	p, q := net.Places[0].ID, net.Places[1].ID
	svg, _, err := format.WriteView("n.svg", net, figure.View{Lit: []petri.ID{p}, SecondLit: []petri.ID{p, q}})
	for _, once := range []string{`stroke="#e0245e"`, `stroke="#0284c7"`, `fill="#0284c7"`, "stroke-dasharray"} {
		if err != nil || strings.Count(string(svg), once) != 1 {
			t.Errorf("want %s once: %s, %v", once, svg, err)
		}
	}
}
