package cli

import (
	"strings"
	"testing"
)

func TestReach(t *testing.T) {
	sluiceOn(burning(3), "reach", "-", "p = 1", "--json").wantJSON(t, map[string]string{"reachable": `"yes"`})
	sluiceOn(burning(1<<40), "reach", "-", "p < 0", "--json").wantJSON(t, map[string]string{"reachable": `"no"`, "witness": "null"})
	sluiceOn(burning(1<<40), "reach", "-", "p = 0", "--json", "--memory", "1M").wantJSON(t, map[string]string{"reachable": `"unknown"`})
	if text := sluiceOn(burning(3), "reach", "-", "p = 1").stdout; !strings.Contains(text, "To get there, fire  t, t\n") {
		t.Errorf("got %s", text)
	}
	sluiceOn(burning(3), "reach", "-", "p + q > 1").wantFailure(t, exitFailed, `column 5: no place is called "q"`)
	sluice("reach", uzam).wantFailure(t, exitUsage, "CONDITIONS is missing")
}

func TestAnalyzeNamesTheUnboundedPlaces(t *testing.T) {
	source := pnml(`<place id="p"/><transition id="t"/><arc id="a" source="t" target="p"/>`)
	if text := sluiceOn(source, "analyze", "-", "--details").stdout; !strings.Contains(text, "Unbounded places  p\n") || !strings.Contains(text, "p      unbounded\n") {
		t.Errorf("got %s", text)
	}
}
