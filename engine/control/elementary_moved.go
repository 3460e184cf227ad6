package control

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// movingEffort bounds the sum of places times transitions over the nets that are tried.
	movingEffort = 300_000
	// A trial lists up to trialMarkings markings, and failing that solves up to trialNodes nodes.
	trialMarkings, trialNodes = 30_000, 2_000
)

// elementaryMovedPolicy lets the elementary policy's monitors take their tokens later along
// each route, while the net stays live. It follows algorithm 3 of Yan, Zhu, Li and Zhou.
type elementaryMovedPolicy struct{}

func (elementaryMovedPolicy) Name() string { return "elementary-moved" }

func (elementaryMovedPolicy) About() string {
	return "The elementary policy, with each monitor's arcs then moved towards its thieves for as long as the net stays live " +
		"(Yan, Zhu, Li and Zhou; for an S3PMR)."
}

func (elementaryMovedPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	d, err := designElementary(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	// Every step leaves a supervisor, so running out of time here only ends the search.
	searchCtx, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	m := &mover{problem: p, cell: d.cell, effort: movingEffort}
	start := d.constraints()
	order := positions(len(start))
	best, err := m.moveAll(searchCtx, start, order)
	if err != nil {
		return proposal{}, err
	}
	// One monitor's move can rule out another's, so the order matters.
	if slices.Reverse(order); len(order) > 1 && !m.spent(searchCtx) {
		other, err := m.moveAll(searchCtx, start, order)
		if err != nil {
			return proposal{}, err
		}
		if p.worth(searchCtx, other.constraints) > p.worth(searchCtx, best.constraints) && clock.Err(searchCtx) == nil {
			best = other
		}
	}
	return proposal{constraints: best.constraints, working: append(d.working(best.constraints), best.topic(d.cell, start))}, nil
}

type mover struct {
	*problem
	cell   *cell.Cell
	effort int
}

// moves is the outcome of one order. By monitor, it lists the operations that no longer
// count, and those that had to stay because the net was not live or not proved so.
type moves struct {
	constraints             []constraint
	freed, needed, unproved [][]petri.PlaceIndex
}

func (m *mover) spent(ctx context.Context) bool { return m.effort <= 0 || clock.Err(ctx) != nil }

func (m *mover) moveAll(ctx context.Context, start []constraint, order []int) (moves, error) {
	byMonitor := func() [][]petri.PlaceIndex { return make([][]petri.PlaceIndex, len(start)) }
	done := moves{slices.Clone(start), byMonitor(), byMonitor(), byMonitor()}
	for _, i := range order {
		monitor := &done.constraints[i]
		claims, theft := weightsByPlace(m.cell, monitor.Weights), weightsByPlace(m.cell, monitor.Thieves)
		claimedBefore := func(t petri.TransitionIndex) bool { return claims[m.cell.Steps[t].From] > 0 }
		for _, part := range m.cell.Parts {
			for _, p := range part.Operations {
				claim, before := claims[p], monitor.Weights
				if claim == 0 || theft[p] > 0 || slices.ContainsFunc(m.rules.Producers[p], claimedBefore) {
					continue
				}
				claims[p] = 0
				monitor.Weights = flowsOf(claims)
				live, err := m.live(ctx, done.constraints)
				switch {
				case err != nil:
					return moves{}, err
				case live == petri.Yes:
					done.freed[i] = append(done.freed[i], p)
					continue
				case live == petri.No:
					done.needed[i] = append(done.needed[i], p)
				default:
					done.unproved[i] = append(done.unproved[i], p)
				}
				claims[p], monitor.Weights = claim, before
			}
		}
	}
	return done, nil
}

// live is the check with smaller limits, since it is made for every move.
func (m *mover) live(ctx context.Context, constraints []constraint) (petri.Verdict, error) {
	if m.spent(ctx) {
		return petri.Unknown, nil
	}
	net, err := withMonitors(m.rules, m.policy.Name(), constraints)
	if err != nil {
		return petri.Unknown, err
	}
	m.effort -= len(net.Places) * len(net.Transitions)
	rules, err := net.Compile()
	if err != nil {
		return petri.Unknown, err
	}
	c, notCell := cell.Recognize(rules)
	if notCell != nil || liveness.Size(c) <= trialMarkings {
		listed, err := checkByListing(ctx, rules, reach.Limits{Memory: m.limits.Check.Memory, Markings: trialMarkings})
		if err != nil || listed.Live != petri.Unknown || notCell != nil {
			return listed.Live, err
		}
	}
	result, err := liveness.Decide(ctx, c, liveness.Limits{Nodes: trialNodes})
	if result.Live == petri.Unknown {
		// An open question has used all its limits, and the next is likely to do so too.
		m.effort -= movingEffort / 10
	}
	return result.Live, err
}

func (done moves) topic(c *cell.Cell, start []constraint) Topic {
	net := c.Rules.Net
	topic := Topic{
		Title: "Moved arcs",
		About: "At first a part takes a monitor's tokens as it enters. Route by route, the first operation that is no thief is left out of the sum, " +
			"which moves the arc one step on. A move is kept only if the net is proved live, and that proof replaces the reasons given for the dependent siphons.",
	}
	for i, name := range monitorNames(net, len(start)) {
		moved := done.constraints[i]
		point := Point{Name: name, Tag: "not moved", Text: "taken at " + takenAt(c, moved), Places: moved.Siphon, Thieves: moved.Thieves}
		var sentences []string
		say := func(format string, places []petri.PlaceIndex) {
			if len(places) > 0 {
				sentences = append(sentences, fmt.Sprintf(format, wording.All(labelsOf(net, places))))
			}
		}
		say("Parts in %s no longer count.", done.freed[i])
		say("Parts in %s still count: the net was not live without.", done.needed[i])
		say("Parts in %s still count: a limit was reached before the move was proved safe.", done.unproved[i])
		if point.Detail = strings.Join(sentences, " "); len(sentences) == 0 {
			point.Detail = "Each route that it counts starts with a thief, so there is nothing to move."
		}
		if len(done.freed[i]) > 0 {
			point.Tag, point.Text = "moved", point.Text+", instead of "+takenAt(c, start[i])
		}
		topic.Points = append(topic.Points, point)
	}
	return topic
}

// takenAt names the transitions that take tokens from a constraint's monitor.
func takenAt(c *cell.Cell, guard constraint) string {
	var names []string
	claims := weightsByPlace(c, guard.Weights)
	for t, step := range c.Steps {
		if claims[step.To] > claims[step.From] {
			names = append(names, c.Rules.Net.Transitions[t].Label())
		}
	}
	return wording.All(names)
}
