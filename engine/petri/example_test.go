package petri_test

import (
	"fmt"
	"log"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Build a net in code, and fire it until it is dead.
func Example() {
	net := &petri.Net{
		Places:      []petri.Place{{Node: petri.Node{ID: "wheels"}, Tokens: 5}, {Node: petri.Node{ID: "bicycles"}}},
		Transitions: []petri.Transition{{Node: petri.Node{ID: "assemble"}}},
		Arcs: []petri.Arc{
			{ID: "a1", Kind: petri.Input, Place: 0, Transition: 0, Weight: 2},
			{ID: "a2", Kind: petri.Output, Place: 1, Transition: 0, Weight: 1},
		},
	}
	rules, err := net.Compile()
	if err != nil {
		log.Fatal(err)
	}
	for m := net.Initial(); rules.Enabled(m, 0); {
		if m, err = rules.Fire(m, 0); err != nil {
			log.Fatal(err)
		}
		fmt.Println(m)
	}
	// Output:
	// [3 1]
	// [1 2]
}
