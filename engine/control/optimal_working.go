package control

import (
	"fmt"
	"strconv"

	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
)

// mostPoints bounds the markings that a topic lists for one monitor or one reason.
const mostPoints = 200

// propose turns the best planes into constraints, with their working. If the search was
// cut short, stopped says why.
func (t *task) propose(p *problem, stopped error) proposal {
	planes := t.solver.Planes()
	names := monitorNames(p.rules.Net, len(planes))
	kind := "first bad marking"
	if t.monotone {
		kind = "smallest bad marking"
	}
	forbidden := Topic{
		Title: "Forbidden markings",
		About: fmt.Sprintf("The net has %s: unsafe, but one firing from a safe one. Each must break some monitor's inequality, and no safe marking may.",
			wording.Counted(t.outside.len, kind)),
	}
	var proposed proposal
	for i, plane := range planes {
		c, cuts := t.constraintOf(plane), 0
		for j, point := range t.points.Cut {
			if !plane.Cuts(point) {
				continue
			}
			if cuts++; cuts <= mostPoints {
				forbidden.Points = append(forbidden.Points, t.markingPoint(names[i], t.outside, j))
			}
		}
		c.Reason = fmt.Sprintf("Forbids %d of the %s.", cuts, wording.Counted(len(t.points.Cut), kind))
		proposed.constraints = append(proposed.constraints, c)
	}
	proposed.working, proposed.wandering = []Topic{forbidden}, t.wandering
	if len(t.obstacles) > 0 {
		proposed.working = append(proposed.working, Topic{
			Title:  "Why safe markings are lost",
			About:  "Each of these bad markings lies among safe ones, so a monitor that forbids it forbids one of those too.",
			Points: t.obstacles,
		})
	} else {
		proposed.lowerBound, proposed.fewest = t.solver.Bound(), t.solver.Proved()
		proposed.working = append(proposed.working, t.boundTopic())
	}
	proposed.notes, proposed.stopped = t.notes(p), stopped
	return proposed
}

// markingPoint shows a marking by the places that monitors count.
func (t *task) markingPoint(name string, list markings, i int) Point {
	net := t.rules.Net
	point := Point{Name: name, Marking: list.at(i, net.Initial())}
	var marked []petri.Flow
	for _, p := range t.columns {
		if tokens := point.Marking[p]; tokens > 0 {
			marked, point.Places = append(marked, petri.Flow{Place: p, Weight: tokens}), append(point.Places, p)
		}
	}
	point.Text = sumOf(net, marked)
	return point
}

func (t *task) boundTopic() Topic {
	clique := t.solver.Clique()
	topic := Topic{
		Title: "Lower bound",
		About: fmt.Sprintf("No two of these bad markings can share a monitor: an inequality that forbids both also forbids a safe marking. So at least %s needed.",
			needed(len(clique))),
	}
	if len(clique) < 2 {
		topic.About = "Some marking must be forbidden, so at least 1 monitor is needed."
	}
	if t.solver.Bound() > max(1, len(clique)) {
		topic.About += fmt.Sprintf(" A finished search of all ways to group the bad markings shows that at least %s needed.", needed(t.solver.Bound()))
	}
	for i, position := range clique {
		topic.Points = append(topic.Points, t.markingPoint("B"+strconv.Itoa(i+1), t.outside, position))
	}
	return topic
}

func needed(monitors int) string {
	if monitors == 1 {
		return "1 monitor is"
	}
	return wording.Counted(monitors, "monitor") + " are"
}

func (t *task) obstaclePoints(obstacles []separate.Obstacle) []Point {
	var points []Point
	for i, obstacle := range obstacles {
		point := t.markingPoint("B"+strconv.Itoa(i+1), t.outside, obstacle.Cut)
		var among []string
		for _, position := range obstacle.Keep {
			among = append(among, "("+t.markingPoint("", t.inside, position).Text+")")
		}
		if len(among) > 0 {
			point.Detail = "In the way: " + wording.All(among) + "."
		}
		points = append(points, point)
	}
	return points
}

func (t *task) notes(p *problem) []string {
	var notes []string
	if shunned := p.plant.Legal - t.safe; t.wandering {
		notes = append(notes, "No live supervisor returns to the initial marking, so this one keeps the markings from which the net can still settle into being live.")
	} else if shunned > 0 {
		notes = append(notes, fmt.Sprintf("No supervisor can keep %s, since uncontrollable transitions could then lead to a marking that must be avoided.",
			wording.Counted(shunned, "safe marking")))
	}
	if lost := t.safe - t.size; lost > 0 {
		monitors := "monitors"
		if p.maxWeight > 0 {
			monitors += fmt.Sprintf(" with arcs of weight at most %d", p.maxWeight)
		}
		if hasUncontrollable(p.given) {
			monitors += " that leave the uncontrollable transitions free"
		}
		notes = append(notes, fmt.Sprintf("Gives up %s: no %s were found that keep them and forbid every bad one.", wording.Counted(lost, "safe marking"), monitors))
	} else if p.maxWeight > 0 {
		notes = append(notes, fmt.Sprintf("No arc weighs more than %d; heavier arcs might do with fewer monitors.", p.maxWeight))
	}
	return notes
}
