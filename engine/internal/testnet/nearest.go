package testnet

import (
	"fmt"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Nearest lists about limit markings of any net, breadth first. It fills only Markings and Depth.
func Nearest(t testing.TB, net *petri.Net, limit int) *Space {
	t.Helper()
	rules, s := Compile(t, net), &Space{Markings: []petri.Marking{net.Initial()}, Depth: []int{0}}
	seen := map[string]bool{fmt.Sprint(net.Initial()): true}
	for i := 0; i < len(s.Markings) && len(s.Markings) < limit; i++ {
		for _, enabled := range rules.AllEnabled(s.Markings[i]) {
			next, err := rules.Fire(s.Markings[i], enabled)
			if err != nil {
				t.Fatal(err)
			}
			if key := fmt.Sprint(next); !seen[key] {
				seen[key], s.Markings, s.Depth = true, append(s.Markings, next), append(s.Depth, s.Depth[i]+1)
			}
		}
	}
	return s
}
