package engine

import (
	"fmt"

	"github.com/sluice-petri/sluice/engine/control"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
)

func supervisorSummary(report *Supervisor, s *control.Supervisor) string {
	monitors := wording.Counted(len(report.Monitors), "monitor")
	switch {
	case s.Stopped != nil && len(s.Monitors) == 0:
		return fmt.Sprintf("No supervisor was designed: %s.", wording.Stopped(s.Stopped))
	case s.Before.Live == petri.Yes && len(report.Monitors) == 0:
		return "The net is already live, so it needs no monitors."
	case len(report.Monitors) == 0:
		return fmt.Sprintf("The policy adds no monitors, and the net is not proved live: %s.", whyUnchecked(s.After))
	case report.Live != petri.Yes:
		return fmt.Sprintf("Adds %s, but is not proved live: %s.", monitors, whyUnchecked(s.After))
	case report.States == "":
		return fmt.Sprintf("Adds %s, and is proved live without listing its states.", monitors)
	case report.Legal == "":
		return fmt.Sprintf("Keeps %s with %s, and is proved live.", report.States.Of("state"), monitors)
	case report.States == report.Legal && s.Limited > 0:
		return fmt.Sprintf("Keeps all %s within the limits, with %s, and is proved live.", report.Legal.Of("safe state"), monitors)
	case report.States == report.Legal && s.Fewest:
		return fmt.Sprintf("Keeps all %s with %s; no fewer can.", report.Legal.Of("safe state"), monitors)
	case report.States == report.Legal:
		return fmt.Sprintf("Keeps all %s with %s, and is proved live.", report.Legal.Of("safe state"), monitors)
	}
	if s.Fewest && s.Limited == 0 {
		return fmt.Sprintf("Keeps %s of the %s, the most that can be kept, with %s; no fewer can.", report.States.Grouped(), report.Legal.Of("safe state"), monitors)
	}
	return fmt.Sprintf("Keeps %s of the %s with %s, and is proved live.", report.States.Grouped(), report.Legal.Of("safe state"), monitors)
}

func supervisorEvidence(s *control.Supervisor) string {
	net := "controlled net"
	if len(s.Monitors) == 0 {
		net = "net"
	}
	if s.After.ByProgram {
		return programCheckEvidence(s.After, net)
	}
	if s.After.ByDiagrams && s.After.Live == petri.Yes {
		return fmt.Sprintf("Decision diagrams of all the %s's markings show that from each of them every transition can fire again.", net)
	}
	switch s.After.Live {
	case petri.Yes:
		return fmt.Sprintf("A full search of the %s found %s, and from each of them every transition can fire again.",
			net, wording.Counted(s.After.Markings, "marking"))
	case petri.No:
		return "The net is unchanged, and a search of its markings showed that it is not live."
	}
	return fmt.Sprintf("The search of the %s's markings did not finish: %s.", net, whyUnchecked(s.After))
}

func programCheckEvidence(c control.Check, net string) string {
	switch c.Live {
	case petri.Yes:
		return fmt.Sprintf("The %s is a well-marked S4R, and its liveness program shows, in exact arithmetic, that it reaches no marking where the parts in progress are all blocked.", net)
	case petri.No:
		return "The net is unchanged, and a firing sequence was replayed to a marking where no part in progress can move."
	}
	return fmt.Sprintf("Neither a search of the %s's markings nor its liveness program gave an answer: %s.", net, whyUnchecked(c))
}

func whyUnchecked(c control.Check) string {
	if c.Unbounded {
		return "it is unbounded"
	}
	return wording.Stopped(c.Stopped)
}

func supervisorProof(s *control.Supervisor) Proof {
	switch {
	case s.After.Live != petri.Yes:
		return NoProof
	case s.After.ByProgram:
		return ProgramProof
	case s.After.ByDiagrams:
		return DiagramProof
	}
	return StateSpaceProof
}
