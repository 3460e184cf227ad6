package cli

import (
	"strings"
	"testing"
)

func TestSnapshot(t *testing.T) {
	const han = "../../assets/snapshots/han.json"
	sluice("snapshot", han, "--json").wantJSON(t, map[string]string{"markings": `"14"`, "terminal": `"2"`, "deadlocked": `"no"`, "can_deadlock": `"yes"`})
	sluice("snapshot", han, "--json", "--max-markings", "13").wantJSON(t, map[string]string{"markings": "null", "deadlocked": `"no"`})
	if text := sluice("snapshot", han).stdout; !strings.Contains(text, "P4, P3, P2, P1") || !strings.Contains(text, "finish P4, grant 1") {
		t.Errorf("got %s", text)
	}
	sluiceOn(`{"available":[0,0],"allocation":[[1,0],[0,1]],"request":[[0,1],[1,0]]}`, "snapshot", "-", "--json").
		wantJSON(t, map[string]string{"markings": `"1"`, "deadlocked": `"yes"`, "order": "null", "fatal": "[]"})
	sluiceOn(`{"available":[1],"allocation":[[0]],"request":[[2]]}`, "snapshot", "-").wantFailure(t, exitFailed, "stdin: request, row P1, column R1")
}
