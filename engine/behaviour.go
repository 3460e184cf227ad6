package engine

import (
	"fmt"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// behaviourSummary words the most pressing thing that a search found.
func behaviourSummary(net *petri.Net, space *reach.Space) string {
	switch {
	case len(net.Transitions) == 0:
		return "Dead at the start: the net has no transitions."
	case space.Deadlock() == petri.Yes:
		return deadlockSummary(net, space)
	case space.Pump() != nil:
		return fmt.Sprintf("Unbounded: %s.", pumpClause(net, space.Pump()))
	case space.Jam() != nil:
		return jamSummary(net, space.Jam())
	case space.Live() == petri.Yes && space.Markings() == 1:
		return "Live: every transition can fire in the only marking."
	case space.Live() == petri.Yes:
		return fmt.Sprintf("Live: from each of %s, every transition can fire again.", markingsFound(space))
	case space.Live() == petri.No:
		return fmt.Sprintf("Not live: no marking is dead, but %s can never fire.", wording.Some(neverFiring(net, space)))
	case space.Complete():
		return fmt.Sprintf("No deadlock in %s, but liveness is unknown: %s.", markingsFound(space), wording.Stopped(space.Stopped()))
	}
	return fmt.Sprintf("Unknown: %s.", stopClause(space))
}

func deadlockSummary(net *petri.Net, space *reach.Space) string {
	if len(space.Witness()) == 0 {
		return "Dead at the start: no transition can fire."
	}
	lead := "Can deadlock after " + stepsOf(space.Witness())
	switch {
	case space.Pump() != nil:
		return unboundedDeadlockSummary(net, space.Witness(), space.Pump())
	case !space.Complete():
		return fmt.Sprintf("%s; the counts are unknown, since %s.", lead, stopClause(space))
	case space.Dead() == 1:
		return fmt.Sprintf("%s: 1 of %s is dead.", lead, markingsFound(space))
	}
	return fmt.Sprintf("%s: %s of %s are dead.", lead, countIf(space.Dead(), true).Grouped(), markingsFound(space))
}

func unboundedDeadlockSummary(net *petri.Net, witness []petri.TransitionIndex, pump *reach.Pump) string {
	return fmt.Sprintf("Can deadlock after %s, and is unbounded: %s.", stepsOf(witness), pumpClause(net, pump))
}

func jamSummary(net *petri.Net, jam *reach.Jam) string {
	stuck := wording.Some(transitionLabels(net, jam.Stuck))
	if len(jam.Sequence) == 0 {
		return fmt.Sprintf("Not live: %s can never fire, while the rest of the net runs on.", stuck)
	}
	return fmt.Sprintf("Can jam after %s: %s can never fire again, while the rest of the net runs on.", stepsOf(jam.Sequence), stuck)
}

// behaviourEvidence words what the verdicts rest on.
func behaviourEvidence(space *reach.Space) string {
	var evidence string
	switch {
	case space.Pump() != nil:
		evidence = "A loop that adds tokens and can repeat for ever was replayed on the net"
	case space.Complete():
		evidence = fmt.Sprintf("The whole state space of %s was listed", markingsFound(space))
	default:
		evidence = fmt.Sprintf("Only part of the state space, %s, was listed", markingsFound(space))
	}
	switch {
	case len(space.Witness()) > 0:
		evidence += ", and the sequence to the dead marking was replayed"
	case space.Jam() != nil && len(space.Jam().Sequence) > 0:
		evidence += ", and the sequence to the jam was replayed"
	}
	return evidence + "."
}

func pumpClause(net *petri.Net, pump *reach.Pump) string {
	places := make([]string, len(pump.Places))
	for i, p := range pump.Places {
		places[i] = net.Places[p].Label()
	}
	loop := "a loop of " + stepsOf(pump.Loop)
	if len(pump.Loop) == 1 {
		loop = net.Transitions[pump.Loop[0]].Label()
	}
	return fmt.Sprintf("repeating %s fills %s without end", loop, wording.Some(places))
}

func stopClause(space *reach.Space) string {
	return fmt.Sprintf("the search stopped at %s (%s)", markingsFound(space), wording.Stopped(space.Stopped()))
}

func markingsFound(space *reach.Space) string { return wording.Counted(space.Markings(), "marking") }

func stepsOf(sequence []petri.TransitionIndex) string {
	return wording.Counted(len(sequence), "step")
}

func neverFiring(net *petri.Net, space *reach.Space) []string {
	var labels []string
	for t, transition := range net.Transitions {
		if space.Fires(petri.TransitionIndex(t)) == petri.No {
			labels = append(labels, transition.Label())
		}
	}
	return labels
}

func transitionLabels(net *petri.Net, transitions []petri.TransitionIndex) []string {
	labels := make([]string, len(transitions))
	for i, t := range transitions {
		labels[i] = net.Transitions[t].Label()
	}
	return labels
}
