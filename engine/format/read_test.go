package format_test

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// document puts body on line 3, after a place p and a transition t.
func document(body string) string {
	return "<pnml><net id='n'>\n<place id='p'/><transition id='t'/>\n" + body + "\n</net></pnml>"
}

func marked(count string) string {
	return document("<place id='q'><initialMarking><text>" + count + "</text></initialMarking></place>")
}

func mustRead(t *testing.T, text string) (*petri.Net, []string) {
	t.Helper()
	net, warnings, err := format.Read("f.pnml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return net, warnings
}

const heaviestArc = "<arc source='p' target='t'><inscription><text>9223372036854775807</text></inscription></arc>"

var refusals = []struct{ text, want string }{
	{"", "1: the file is empty"},
	{"Dear reader", "1: this is not PNML"},
	{"<svg/>", "1: this is not PNML"},
	{"<pnml/>", "1: the file holds no <net>"},
	{"<pnml>\n<net>", "2: malformed XML: the file ends too early"},
	{document("<place id='q'></arc>"), "3: malformed XML"},
	{strings.ReplaceAll(document("<place/>"), "\n", "\r"), "3: a place has no id"},
	{"<!DOCTYPE pnml [<!ENTITY e 'x'>]>" + marked("&e;"), "3: malformed XML"},
	{document("<place id='\x81'/>"), "3: the text is not UTF-8"},
	{"<?xml version='1.0' encoding='EBCDIC'?><pnml/>", `1: the encoding "EBCDIC"`},
	{document(strings.Repeat("<page>", 300)), "3: elements are nested"},
	{document("<arc id='a' source='p' target='x'/>"), `3: arc "a" ends at "x", which is not in the net`},
	{document("<arc id='a' source='x' target='p'/>"), `3: arc "a" starts at "x"`},
	{document("<place id='q'/><arc id='a' source='p' target='q'/>"), `3: arc "a" joins two places`},
	{document("<transition id='p'/>"), `3: the id "p" is already used on line 2`},
	{marked("-1"), `3: the marking of place "q" is -1; a count cannot be negative`},
	{marked("1.5"), `3: the marking of place "q" is "1.5", which is not a whole number`},
	{marked("1,000"), `3: the marking of place "q" is "1,000", which is not a whole`},
	{marked("9223372036854775808"), `3: the marking of place "q" is "9223372036854775808", which does not fit`},
	{marked("Red,1,Blue,2"), "3: this is a coloured net"},
	{marked("1</text><text>2"), `3: the marking of place "q" is given twice`},
	{marked("<b>2</b>"), `3: the marking of place "q" has <b>`},
	{document("<place id='q' initialMarking='1'><initialMarking>2</initialMarking></place>"), `3: the marking of place "q" is given twice`},
	{document("<place id='q'><initialMarking tokens='2'/></place>"), `3: the marking of place "q" has the attribute tokens`},
	{document("<place id='q'><hlinitialMarking/></place>"), "3: this is a coloured net"},
	{"<pnml><net type='http://www.pnml.org/version-2009/grammar/symmetricnet'/></pnml>", "1: this is a coloured net"},
	{document("<place id='q'><initialMarking><value>3</value></initialMarking><capacity><value>2</value></capacity></place>"), `3: "q" starts with more tokens than its capacity`},
	{document("<place id='q'><tokens>2</tokens></place>"), `3: place "q" has <tokens>`},
	{document("<place id='q' tokens='2'/>"), `3: place "q" has the attribute tokens`},
	{document("<transportArc/>"), "3: the net has <transportArc>"},
	{document("<arc id='a' source='p' target='t' type='transport'/>"), `3: arc "a" is of the type "transport"`},
	{document("<arc id='a' source='p' target='t' weight='0'/>"), `3: the weight of arc "a" is 0`},
	{document("<arc id='a' source='p' target='t' weight='2' inscription='[1,3]'/>"), `3: arc "a" has both a weight and an inscription`},
	{document(heaviestArc + heaviestArc), "3: the weights of this arc"},
	{document("<place id='q'><graphics><position x='NaN' y='0'/></graphics></place>"), `3: the coordinate x="NaN"`},
	{document("<referencePlace id='r' ref='s'/><referencePlace id='s' ref='r'/>"), `3: reference "r" leads into a circle`},
	{document("<referencePlace id='r' ref='t'/>"), `3: reference "r" refers to "t"`},
	{document("<toolspecific tool='Sluice' version='2'/>"), `3: the file holds Sluice data of version "2"`},
	{document("<place id='q'><toolspecific tool='Sluice' version='2'/></place>"), `3: the file holds Sluice data of version "2"`},
}

func TestRefusalsNameLineAndCause(t *testing.T) {
	for _, c := range refusals {
		if _, _, err := format.Read("f.pnml", []byte(c.text)); err == nil || !strings.HasPrefix(err.Error(), "f.pnml:"+c.want) {
			t.Errorf("got %v, want f.pnml:%s", err, c.want)
		}
	}
	if _, _, err := format.Read("f.pnml", make([]byte, format.MaxBytes+1)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("a file past the limit gave %v", err)
	}
}

func TestDialects(t *testing.T) {
	for body, want := range map[string]string{
		"<place id='q'><initialMarking><value>Default,3</value></initialMarking><capacity><value>0</value></capacity></place>": "p=0 q=3; t: ->",
		"<place id='q' initialMarking='2'/><inhibitorArc source='p' target='t' inscription='4'/>":                              "p=0 q=2; t: !p*4 ->",
		"<arc source='p' target='t'><type value='test'/></arc>":                                                                "p=0; t: p -> p",
		"<arc source='t' target='p'><type><text>reset</text></type></arc>":                                                     "p=0; t: ~p ->",
		"<arc source='t' target='s'/><page><referencePlace id='s' ref='r'/><referencePlace id='r' ref='p'/></page>":            "p=0; t: -> p",
		"<finalmarkings><marking><place idref='p'><text>1</text></place></marking></finalmarkings>":                            "p=0; t: ->",
	} {
		net, warnings := mustRead(t, document(body))
		if got, want := testnet.Text(net), testnet.Text(testnet.Build(t, want)); got != want || len(warnings) > 0 {
			t.Errorf("%s: got %s with warnings %q, want %s", body, got, warnings, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for body, want := range map[string]string{
		"<transition id='u'><delay/></transition>":                              "timing",
		"<transition id='u'><priority><value>2</value></priority></transition>": "priorities",
		"<transition id='u' guard='x'/>":                                        "guards",
		"</net><net>":                                                           "2 nets",
		"<place id='q'><graphics><position x='5' y='5'/></graphics></place>":    "no position",
	} {
		if _, warnings := mustRead(t, document(body)); len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s: warnings are %q, want one about %s", body, warnings, want)
		}
	}
}

func TestArcIDsBecomeUnique(t *testing.T) {
	net, _ := mustRead(t, document("<arc source='p' target='t'/><arc id='p' source='p' target='t'/><arc id='a1' source='t' target='p'/><arc id='a1' source='t' target='p'/>"))
	if got, want := net.Index().Arcs, (map[petri.ID]int{"a2": 0, "a3": 1, "a1": 2, "a4": 3}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPagesDoNotCoverEachOther(t *testing.T) {
	page := func(id, y string) string {
		return "<page><place id='" + id + "'><graphics><position x='5' y='" + y + "'/></graphics></place></page>"
	}
	net, _ := mustRead(t, "<pnml><net>"+page("a", "5")+page("b", "5")+page("c", "9")+"</net></pnml>")
	if a, b, c := net.Places[0].At.Y, net.Places[1].At.Y, net.Places[2].At.Y; a != 5 || b < a+50 || c < b+50 {
		t.Errorf("the pages lie at heights %v, %v and %v", a, b, c)
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		declared, name string
		encoding       encoding.Encoding
	}{
		{"UTF-8", "机床", unicode.UTF8BOM},
		{"UTF-8", "机床", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16", "机床", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"GB2312", "机床", simplifiedchinese.GBK},
		{"ISO-8859-1", "Fräse", charmap.ISO8859_1},
		{"windows-1252", "€", charmap.Windows1252},
	} {
		text, err := c.encoding.NewEncoder().String("<?xml version='1.0' encoding='" + c.declared + "'?>" + document("<name><text>"+c.name+"</text></name>"))
		if err != nil {
			t.Fatal(err)
		}
		if net, _ := mustRead(t, text); net.Name != c.name {
			t.Errorf("%v: got %q, want %q", c.encoding, net.Name, c.name)
		}
	}
}

// Saved files must open for ever, so the sample is never regenerated.
func TestVersion1(t *testing.T) {
	data, err := os.ReadFile("testdata/version-1.pnml")
	if err != nil {
		t.Fatal(err)
	}
	want := &petri.Net{
		ID: "sample", Name: "Fräse",
		Places: []petri.Place{
			{Node: petri.Node{ID: "p1", Name: "Stock", At: petri.Point{X: 10, Y: 20}, LabelAt: petri.Point{X: 40, Y: -2.5}}, Tokens: 4e9, Pinned: petri.IdleRole},
			{Node: petri.Node{ID: "v1", At: petri.Point{X: 200, Y: 20}}, Monitor: &petri.Monitor{
				Terms: []petri.Term{{Place: "p1", Weight: -2}}, Bound: 3, Policy: "max", Reason: "Keeps {p1} marked.",
				Siphon: []petri.ID{"p1"}, Thieves: []petri.Term{{Place: "p1", Weight: 1}},
			}},
		},
		Transitions: []petri.Transition{{Node: petri.Node{ID: "t1", At: petri.Point{X: 100, Y: 90}}, Uncontrollable: true}},
		Limits:      []petri.Limit{{Terms: []petri.Term{{Place: "p1", Weight: -3}, {Place: "v1", Weight: 1}}, Bound: -1}},
		Arcs: []petri.Arc{
			{ID: "a1", Kind: petri.Input, Weight: 2, Bends: []petri.Point{{X: 10, Y: 90}}},
			{ID: "a2", Kind: petri.Inhibitor, Place: 1, Weight: 1},
		},
	}
	if got, _ := mustRead(t, string(data)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, _ := mustRead(t, string(pnml.Write(want))); !reflect.DeepEqual(got, want) {
		t.Errorf("saved and opened, got %+v, want %+v", got, want)
	}
}

// FuzzRead checks that whatever is accepted is well formed, and is stable when saved and opened.
func FuzzRead(f *testing.F) {
	sample, err := os.ReadFile("testdata/version-1.pnml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample)
	for _, c := range refusals {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		net, _, err := format.Read("f", data)
		if err != nil {
			return
		}
		testnet.Compile(t, net)
		saved := pnml.Write(net)
		if again, _ := mustRead(t, string(saved)); !bytes.Equal(pnml.Write(again), saved) {
			t.Errorf("saving again changes\n%s", saved)
		}
	})
}
