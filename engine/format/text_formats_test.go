package format_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func pnt(structure, places, transitions string) string {
	return "P M PRE,POST NETZ 0:n\n" + structure + "\n@\nplace nr. name capacity time\n" + places + "\n@\ntrans nr. name priority time\n" + transitions + "\n@\n"
}

// Want is a summary of the net with its warnings, or an error.
var textFiles = []struct{ extension, text, want, warning string }{
	{".net", "# c\ntr t : l ]1,w[ a*2K {b\\}}?-3 -> a\npl a (1M)", "a=1000000 b}=0 t{[{0 2000}] [{0 1}] [{1 3}] []}", "time"},
	{".net", "tr t a?3 a a?2 ->", "a=0 t{[{0 3}] [{0 2}] [] []}", ""},
	{".net", "pl a t -> a\npr t > a", "a=0 t{[] [{0 1}] [] []} a{[{0 1}] [] [] []}", "priorities"},
	{".net", "tr t -> a?1", "f:1: an arc from a transition", ""},
	{".net", "pl a\npl b (9223372036854776K)", "f:2: the marking does not fit", ""},
	{".net", "tr t a", `f:1: expected "->"`, ""},
	{".ndr", "p 1 2 {a b} 2 n\nt 3 4 t w 0 1 n {} n\ne {a b} 0.1 9 t 0.2 9 ?-2 n\ne t {a b} 1K n\nh n", "a b=2 t{[] [{0 1000}] [{0 2}] []}", "curved"},
	{".ndr", "p 1 2 a 2 n\ne a t 1 n", "f:2: the edge", ""},
	{".lola", "/* c */ PLACE SAFE 2: a, */*; MARKING a, a: 2; { c }\nTRANSITION a WEAK FAIR CONSUME a, a; PRODUCE */*: 3;", "a=3 */*=0 a{[{0 2}] [{1 3}] [] []}", "fairness"},
	{".lola", "PLACE a;\nMARKING b;", `f:2: the place "b" is not declared`, ""},
	{".lola", "SORT s = [1,2]; PLACE a: s; MARKING;", "f:1: this is a coloured", ""},
	{".pnt", pnt("1 1 1: 2, 2", "1: a 3 0", "1: t 0 0\n2: u 0 0"), "a=1 a_free=2 t{[{1 2}] [{0 2}] [] []} u{[{0 1}] [{1 1}] [] []}", "capacity"},
	{".pnt", pnt("1 4", "1: a 3 0", ""), `f:5: "a" starts with more`, ""},
	{".pnt", "P M PRE,POST NETZ 0\n1 0 2", "f:2: the file is cut off", ""},
	{"", "Dear reader", "f:1: this is no format that Sluice reads; it reads PNML", ""},
}

func netSummary(t *testing.T, net *petri.Net) string {
	var parts []string
	for _, p := range net.Places {
		parts = append(parts, fmt.Sprintf("%s=%d", p.Label(), p.Tokens))
	}
	for i, rule := range testnet.Compile(t, net).Of {
		parts = append(parts, fmt.Sprintf("%s%v", net.Transitions[i].Label(), rule))
	}
	return strings.Join(parts, " ")
}

func TestTextFormats(t *testing.T) {
	for _, c := range textFiles {
		net, warnings, err := format.Read("f", []byte(c.text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("%q: got %v, want %s", c.text, err, c.want)
			}
		} else if got := netSummary(t, net); got != c.want || !strings.Contains(fmt.Sprint(warnings), c.warning) {
			t.Errorf("%q: got %s %q, want %s and %q", c.text, got, warnings, c.want, c.warning)
		}
	}
}

func TestUndeclaredEncodingsAreGuessedAloud(t *testing.T) {
	for _, c := range []struct {
		name, assumed string
		encoding      encoding.Encoding
	}{
		{"机床", "GBK", simplifiedchinese.GBK},
		{"Größe", "1252", charmap.Windows1252},
		{"pièce €", "1252", charmap.Windows1252},
		{"机床", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"机床", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	} {
		data, _ := c.encoding.NewEncoder().Bytes([]byte("# c\rpl {" + c.name + "} (1)\r\n"))
		net, warnings, err := format.Read("wrong.lola", data)
		if err != nil || netSummary(t, net) != c.name+"=1" || !strings.Contains(fmt.Sprint(warnings), c.assumed) {
			t.Errorf("%s in %s: got %v, %q, %v", c.name, c.assumed, net, warnings, err)
		}
	}
}

// checkComesBack writes net and reads it again. Only a net with special arcs may be refused.
func checkComesBack(t *testing.T, extension string, net *petri.Net) {
	t.Helper()
	rules := testnet.Compile(t, net)
	data, warnings, err := format.Write("f"+extension, net)
	if err != nil && !rules.Plain {
		return
	}
	back, _, readErr := format.Read("f", data)
	if err != nil || readErr != nil {
		t.Fatalf("%v, %v\n%s", err, readErr, data)
	}
	if !slices.Equal(back.Initial(), net.Initial()) || !reflect.DeepEqual(testnet.Compile(t, back).Of, rules.Of) {
		t.Fatalf("got %s\nwant %s", netSummary(t, back), netSummary(t, net))
	}
	if got, want := netSummary(t, back), netSummary(t, net); got != want && !strings.Contains(fmt.Sprint(warnings), "name") {
		t.Fatalf("names changed without a warning:\n%s\n%s", got, want)
	}
}

func TestEveryTwoWayFormatGivesTheNetBack(t *testing.T) {
	names := slices.Concat(awkwardNames, []string{"tr", "PLACE", "{a}", "/*", "@", "#", "twin_2", "a:b;", "->", "7", "=1+1"})
	for _, f := range format.Formats() {
		if !f.Reads || !f.Writes || f.Extension == ".cell" { // routes hold only cells
			continue
		}
		t.Run(f.Name, func(t *testing.T) {
			for seed := range 100 {
				rng := testnet.Seeded(seed)
				net := testnet.RandomNet(rng, testnet.NetShape{Places: 8, Transitions: 7, Weight: 3, Inhibitors: seed%3 == 1, Resets: seed%5 == 1})
				for i, node := range net.Nodes() {
					if node.Name = fmt.Sprint("n", i); seed%4 > 0 {
						node.Name = names[rng.IntN(len(names))]
					}
				}
				checkComesBack(t, f.Extension, net)
			}
		})
	}
}

func TestNDRKeepsPositions(t *testing.T) {
	net := testnet.RandomNet(testnet.Seeded(1), testnet.NetShape{})
	for i, node := range net.Nodes() {
		node.At = petri.Point{X: 50.5 * float64(i), Y: 7}
	}
	back, _ := mustRead(t, string(mustWrite(t, "f.ndr", net)))
	if !slices.EqualFunc(net.Nodes(), back.Nodes(), func(a, b *petri.Node) bool { return a.At == b.At }) {
		t.Errorf("got %v, want %v", back, net)
	}
}

func fuzzTextFormat(f *testing.F, extension string) {
	for _, c := range textFiles {
		if c.extension == extension {
			f.Add([]byte(c.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if net, _, err := format.Read("f"+extension, data); err == nil {
			checkComesBack(t, extension, net)
		}
	})
}

func FuzzTINANet(f *testing.F)     { fuzzTextFormat(f, ".net") }
func FuzzTINADrawing(f *testing.F) { fuzzTextFormat(f, ".ndr") }
func FuzzLoLA(f *testing.F)        { fuzzTextFormat(f, ".lola") }
func FuzzINA(f *testing.F)         { fuzzTextFormat(f, ".pnt") }

func BenchmarkReadRing(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		var ring strings.Builder
		for i := range nodes / 2 {
			fmt.Fprintf(&ring, "tr t%d p%d -> p%d\n", i, i, (i+1)%(nodes/2))
		}
		net, _, err := format.Read("f", []byte(ring.String()))
		if err != nil {
			b.Fatal(err)
		}
		for _, extension := range []string{".net", ".ndr", ".lola", ".pnt"} {
			b.Run(fmt.Sprint(nodes, extension), func(b *testing.B) {
				data, _, _ := format.Write(extension, net)
				b.ReportAllocs()
				for b.Loop() {
					if _, _, err := format.Read("f", data); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
