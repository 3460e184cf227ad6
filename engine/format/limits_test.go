package format_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestBadLimitsAndMarksAreRefused(t *testing.T) {
	sample, err := os.ReadFile("testdata/version-1.pnml")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, new, want string }{
		{`place="v1"`, `place="t1"`, `f:8: the limit names "t1", which is not a place`},
		{`place="v1"`, `place="p1"`, `f:8: the limit names "p1" twice`},
		{`weight="-3"`, `weight="0"`, "f:7: the limit gives"},
		{`bound="-1"`, `bound="-9223372036854775808"`, "f:6: the limit's bound"},
		{`<limit `, `<limit bound="1"/><limit `, "f:6: the limit has no <term>"},
		{`<uncontrollable/>`, `<uncontrollable>false</uncontrollable>`, "only an empty <uncontrollable/>"},
	} {
		if _, _, err := format.Read("f", bytes.Replace(sample, []byte(c.old), []byte(c.new), 1)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestAnUncontrollableTransitionIsHollow(t *testing.T) {
	for name, hollow := range map[string]string{"n.svg": `rx="4" fill="#ffffff" stroke=`, "n.dot": `fillcolor="#ffffff"`} {
		net := &petri.Net{ID: "n", Transitions: []petri.Transition{{Node: petri.Node{ID: "a"}}, {Node: petri.Node{ID: "b"}, Uncontrollable: true}}}
		if data, _, err := format.Write(name, net); err != nil || bytes.Count(data, []byte(hollow)) != 1 {
			t.Errorf("got %s, %v", data, err)
		}
	}
}
