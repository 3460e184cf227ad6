package petri_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sluice-petri/sluice/engine/petri"
)

func namedPlaces() *petri.Net {
	net := &petri.Net{Transitions: []petri.Transition{{Node: petri.Node{ID: "t1", Name: "load"}}, {Node: petri.Node{ID: "t2", Name: "t1"}}}}
	for i, name := range []string{"", "", "", "Robot 1", "机床", "twin", "twin", "p1x", "2p2", "and", `a"\b`, "p13", "other"} {
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: petri.ID(fmt.Sprint("p", i+1)), Name: name}})
	}
	return net
}

var conditions = map[string]string{
	"2 p3 + p1 <= 4":                "2 p3 + p1 ≤ 4",
	"2*p3+3p1<5":                    "2 p3 + 3 p1 ≤ 4",
	"p1 + 1 ≤ p2 − 2 + p1 + p3":     "p2 + p3 ≥ 3",
	"-p1 > -3 - p2":                 "p1 − p2 ≤ 2",
	"p1 = 2":                        "p1 ≤ 2 | p1 ≥ 2",
	"p4 ≥ 1 AND 机床<=1; p6<1, p8>0":  `"Robot 1" ≥ 1 | 机床 ≤ 1 | p6 ≤ 0 | p1x ≥ 1`,
	`'Robot 1' + “and” + p11 <= 1`:  `"Robot 1" + "and" + "a\"\\b" ≤ 1`,
	`#p12 + #"p13" + "2p2" <= 1`:    `p12 + other + "2p2" ≤ 1`,
	"p1 >= -9223372036854775807":    "p1 ≥ -9223372036854775807",
	"":                              "column 1: expected a place or a number, but the text ends",
	"机床 + q <= 1":                   `column 6: no place is called "q"`,
	"t1 <= 1":                       `column 1: no place is called "t1"`,
	"Robot 1 <= 1":                  `column 1: no place is called "Robot"; write "Robot 1" with its quotes`,
	"twin <= 1":                     `column 1: "twin" stands for 2 places; give an id, such as #p6 or #p7`,
	"p13 <= 1":                      `column 1: "p13" stands for 2 places; give an id, such as #p12 or #p13`,
	"2p2 <= 1":                      `column 1: a name that starts with a digit needs quotes: "2p2"`,
	"p1 p2 <= 1":                    `column 4: expected +, − or a comparison such as <=, but found "p2"`,
	"1 <= p1 <= 2":                  "column 9: a condition has one comparison; part two conditions with a comma",
	"p1 <= 1.5":                     "column 7: numbers must be whole; multiply both sides",
	"p1 <= 1,000":                   "column 12: expected +, − or a comparison such as <=, but the text ends",
	"p1 <= p1":                      "column 1: this condition does not depend on any place",
	`p1 <= "p2`:                     "column 7: this quote is never closed",
	"p1 <= 9223372036854775808":     "column 7: this number is more than 64 bits hold",
	"9223372036854775807p1 + p1 <1": "column 1: the numbers of this condition add up to more than 64 bits hold",
	"p1 < -9223372036854775807":     "column 1: the numbers of this condition add up to more than 64 bits hold",
}

func TestParseLimits(t *testing.T) {
	net := namedPlaces()
	for text, want := range conditions {
		limits, err := net.ParseLimits(text)
		var got []string
		for _, l := range limits {
			got = append(got, net.FormatLimit(l))
		}
		if err != nil {
			got = append(got, err.Error())
		}
		if got := strings.Join(got, " | "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLimitsMeanWhatWasWritten(t *testing.T) {
	net := namedPlaces()
	rapid.Check(t, func(t *rapid.T) {
		small := rapid.Int64Range(0, 3)
		tokens := map[petri.ID]int64{"p1": small.Draw(t, "p1"), "p2": small.Draw(t, "p2"), "p3": small.Draw(t, "p3")}
		side := func() (text string, value int64) {
			for _, place := range rapid.SliceOfN(rapid.SampledFrom([]petri.ID{"", "p1", "p2", "p3"}), 1, 4).Draw(t, "places") {
				weight := rapid.Int64Range(-3, 3).Draw(t, "weight")
				if text += fmt.Sprintf(" %+d %s", weight, place); place != "" {
					weight *= tokens[place]
				}
				value += weight
			}
			return text, value
		}
		left, a := side()
		right, b := side()
		for relation, want := range map[string]bool{"<": a < b, "<=": a <= b, "=": a == b, ">=": a >= b, ">": a > b} {
			limits, err := net.ParseLimits(left + " + p4 " + relation + right)
			holds := true
			for _, l := range limits {
				var sum int64
				for _, term := range l.Terms {
					sum += term.Weight * tokens[term.Place]
				}
				holds = holds && sum <= l.Bound
			}
			if err != nil || holds != want {
				t.Fatalf("%s %s %s at %v: %v, %v", left, relation, right, tokens, limits, err)
			}
		}
	})
}

// FuzzParseLimits checks that whatever is accepted is well formed and can be written back, whatever a place is called.
func FuzzParseLimits(f *testing.F) {
	for text := range conditions {
		f.Add(text, "p2")
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		net := namedPlaces()
		net.Places[2].Name = name
		limits, err := net.ParseLimits(text)
		if err != nil && !strings.HasPrefix(err.Error(), "column ") {
			t.Fatal(err)
		}
		net.Limits = append(limits, petri.Limit{Terms: []petri.Term{{Place: "p3", Weight: 2}, {Place: "p2", Weight: -1}}})
		if _, err := net.Compile(); err != nil {
			t.Fatal(err)
		}
		for _, l := range net.Limits {
			if again, err := net.ParseLimits(net.FormatLimit(l)); err != nil || !reflect.DeepEqual(again, []petri.Limit{l}) {
				t.Errorf("%v became %s, then %v, %v", l, net.FormatLimit(l), again, err)
			}
		}
	})
}

func TestDeletedPlacesLeaveTheLimits(t *testing.T) {
	net := namedPlaces()
	net.Limits, _ = net.ParseLimits("p1 + p2 <= 3, p1 <= 1")
	got := net.Without(func(id petri.ID) bool { return id == "p1" })
	if len(got.Limits) != 1 || got.FormatLimit(got.Limits[0]) != "p2 ≤ 3" || net.FormatLimit(net.Limits[0]) != "p1 + p2 ≤ 3" {
		t.Errorf("got %v from %v", got.Limits, net.Limits)
	}
}

func TestCompileChecksLimits(t *testing.T) {
	for want, terms := range map[string][]petri.Term{
		"names no place": nil,
		"not a place":    {{Place: "t1", Weight: 1}},
		"twice":          {{Place: "p1", Weight: 1}, {Place: "p1", Weight: 1}},
		"weight 0":       {{Place: "p1"}},
		"weight -9":      {{Place: "p1", Weight: math.MinInt64}},
	} {
		net := namedPlaces()
		net.Limits = []petri.Limit{{Terms: terms}}
		if _, err := net.Compile(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFindTransition(t *testing.T) {
	for text, want := range map[string]petri.TransitionIndex{"load": 0, "#t1": 0, "t2": 1, "t1": -1, "p1": -1, "#load": -1} {
		if got, err := namedPlaces().FindTransition(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}
