package cli

import (
	"strings"
	"testing"
)

// leaky is a marked cycle of a and b, from which w takes two tokens to c.
var leaky = pnml(`<place id="a"><initialMarking><text>3</text></initialMarking></place><place id="b"/><place id="c"/>
<transition id="u"/><transition id="v"/><transition id="w"/>
<arc id="1" source="a" target="u"/><arc id="2" source="u" target="b"/><arc id="3" source="b" target="v"/><arc id="4" source="v" target="a"/>
<arc id="5" source="b" target="w"><inscription><text>2</text></inscription></arc><arc id="6" source="w" target="c"/>`)

func TestStructureAsText(t *testing.T) {
	text := strings.Join(strings.Fields(sluiceOn(leaky, "structure", "-", "--matrix").stdout), " ")
	for _, want := range []string{"pure, conservative.", "ordinary no", "a + b + 2 c = 3", "u + v", "c (empty)", "u v w a -1 1 0 b 1 -1 -2 c 0 0 1"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in: %s", want, text)
		}
	}
	if report := sluiceOn(pnml(""), "structure", "-", "--json").wantJSON(t, nil); report["matrix"] != nil || report["traps"] == nil {
		t.Errorf("got %s", report)
	}
}

func TestSiphonsTestsASet(t *testing.T) {
	for places, want := range map[string]map[string]string{
		"b, a,a": {"minimal": `"yes"`, "case": `"may drain"`},
		"a,b,c":  {"siphon": `"yes"`, "minimal": `"no"`, "case": `"never drains"`},
		"#a":     {"siphon": `"no"`, "minimal": `"no"`},
	} {
		sluiceOn(leaky, "siphons", "-", "--json", "--test", places).wantJSON(t, want)
	}
	sluiceOn(leaky, "siphons", "-", "--test", "a,u").wantFailure(t, exitFailed, `no place is called "u"`)
	sluiceOn(leaky, "siphons", "-", "--test", "").wantFailure(t, exitUsage, "at least one place")
}
