package control

import (
	"errors"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

func TestTheProgramTakesOverTheCheck(t *testing.T) {
	none, proved := reach.Limits{Memory: 1}, 0
	for seed := range 300 {
		for _, policy := range []Policy{maxPolicy{}, maxPrimePolicy{}} {
			s, err := Supervise(t.Context(), testnet.Compile(t, anyCell(seed)), Request{Policy: policy}, Limits{Plant: none, Check: none})
			if _, declined := errors.AsType[*DeclinedError](err); declined && policy == (maxPolicy{}) {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			if space := testnet.Explore(t, s.Net, 5000); s.After.Live != petri.Yes || !s.After.ByProgram || space != nil && !space.Live {
				t.Fatalf("got %+v for\n%s", s.After, testnet.Text(s.Net))
			}
			proved += min(1, len(s.Monitors))
		}
	}
	if proved < 200 {
		t.Errorf("only %d supervisors were checked", proved)
	}
}

func TestKeptStopsAtItsLimit(t *testing.T) {
	p := &problem{rules: testnet.Compile(t, testnet.Reference(t, "uzam")), policy: maxPolicy{}}
	for most, want := range map[int64]int64{282: 282, 281: 0} {
		if got, err := p.kept(t.Context(), nil, most); err != nil || got != want {
			t.Errorf("up to %d: got %d, %v", most, got, err)
		}
	}
}
