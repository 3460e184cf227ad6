package testnet

import "testing"

func TestOracleGivesTheReferenceFigures(t *testing.T) {
	for _, want := range References(t) {
		if want.States > 30_000 {
			continue
		}
		s := Explore(t, Reference(t, want.Name), want.States)
		if s == nil {
			t.Fatalf("%s has more than %d markings", want.Name, want.States)
		}
		got := [...]int{len(s.Markings), s.Edges, s.Dead, s.Legal, s.FirstBad}
		if got != [...]int{want.States, want.Edges, want.Dead, want.Legal, want.FirstBad} || s.Live != want.Live {
			t.Errorf("got %v, live %v; want %+v", got, s.Live, want)
		}
	}
}

func TestBuildReadsWhatTextWrites(t *testing.T) {
	for seed := range 100 {
		text := Text(RandomNet(Seeded(seed), NetShape{Weight: 3, Inhibitors: true, Resets: true}))
		if again := Text(Build(t, text)); again != text {
			t.Fatalf("wrote\n%s\nread\n%s", text, again)
		}
	}
}
