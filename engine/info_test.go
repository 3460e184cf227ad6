package engine_test

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestDescribeACell(t *testing.T) {
	info, err := engine.Describe(testnet.Reference(t, "uzam"))
	if err != nil {
		t.Fatal(err)
	}
	if info.Class != "S3PR" || info.Places != 19 || info.Transitions != 14 || info.Tokens.Int64() != 18 ||
		info.Roles["p8"] != petri.IdleRole || info.Roles["p2"] != petri.OperationRole || info.Roles["p18"] != petri.ResourceRole {
		t.Errorf("got %+v", info)
	}
}

func TestDescribeKeepsRolesUnderAnyMonitor(t *testing.T) {
	net := testnet.Build(t, "i=2 r=1 V=9223372036854775807; t1: i r -> p V; t2: p V -> i r")
	if info, _ := engine.Describe(net); len(info.Roles) != 0 || info.Tokens.String() != "9223372036854775810" {
		t.Errorf("before V is a monitor: %+v", info)
	}
	net.Places[2].Monitor = &petri.Monitor{}
	info, _ := engine.Describe(net)
	if info.Class != "general" || !strings.Contains(info.NotCell, "t1 gives to V") ||
		info.Roles["V"] != petri.MonitorRole || info.Roles["i"] != petri.IdleRole || len(info.Roles) != 4 {
		t.Errorf("got %+v", info)
	}
}
