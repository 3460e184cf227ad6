package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format"
)

// Load a cell, find its deadlock, control it, and save the controlled net.
func Example() {
	ctx := context.Background()

	// The bytes may be PNML or any other format, as from os.ReadFile.
	net, _, err := format.Read("crossing.cell", []byte(`
resources Robot, Lathe
part A x2: Robot -> Lathe
part B x2: Lathe -> Robot
`))
	if err != nil {
		log.Fatal(err)
	}

	analysis, err := engine.Analyze(ctx, net, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("markings:", analysis.States, "legal:", analysis.Legal)
	fmt.Println("deadlock:", analysis.Deadlock, "after", len(analysis.Witness), "steps")

	supervisor, err := engine.Control(ctx, net, engine.ControlOptions{}, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("monitors:", len(supervisor.Monitors), "markings:", supervisor.States, "live:", supervisor.Live)

	// The extension chooses the format. The bytes are ready for os.WriteFile.
	saved, _, err := format.Write("controlled.pnml", supervisor.Net)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.5s\n", saved)
	// Output:
	// markings: 8 legal: 7
	// deadlock: yes after 2 steps
	// monitors: 1 markings: 7 live: yes
	// <?xml
}

// Conditions name places as people see them.
func ExampleReach() {
	net, _, err := format.Read("lock.net", []byte(`
pl idle (2)
pl lock (1)
tr enter idle lock -> busy
tr leave busy -> idle lock
`))
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"busy = 1", "busy >= 2"} {
		conditions, err := net.ParseLimits(text)
		if err != nil {
			log.Fatal(err)
		}
		answer, err := engine.Reach(context.Background(), net, conditions, engine.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(text, answer.Reachable, answer.Witness)
	}
	// Output:
	// busy = 1 yes [enter]
	// busy >= 2 no []
}
