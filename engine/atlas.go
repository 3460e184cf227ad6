package engine

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/region"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// mostCharted is the most markings whose fates an atlas works out.
	mostCharted = 1_000_000
	// mostTreeNodes bounds the tree of an unbounded net.
	mostTreeNodes = 20_000
)

// An Atlas knows the fate of each marking of a net, and draws the graph around any of them.
// It is not safe for concurrent use.
type Atlas struct {
	own *chart
	// plant is the net without its monitors, if it has some and both could be listed. Its
	// state s is kept by the monitors if it is in kept, as the state kept[s] of own.
	plant *chart
	kept  map[reach.State]reach.State
	// tree is set for an unbounded net.
	tree *reach.Tree
}

// A chart is a net with its graph and legal markings, which are nil when they could not be listed.
type chart struct {
	rules *petri.Rules
	graph *reach.Graph
	legal region.Region
}

// NewAtlas lists the markings of net. Where they are over a million, or a limit is hit, their fates stay unknown.
func NewAtlas(ctx context.Context, net *petri.Net, o Options) (*Atlas, error) {
	listing, cancel := clock.Share(ctx, 0.8)
	defer cancel()
	own, space, err := newChart(listing, net, o)
	if err != nil {
		return nil, err
	}
	a := &Atlas{own: own}
	if space.Pump() != nil {
		limits := o.searchLimits("Building the tree")
		limits.Markings = mostTreeNodes
		// A net whose arcs rule out a tree is still browsed marking by marking.
		a.tree, _ = reach.Cover(ctx, own.rules, limits)
	}
	if plant := net.Plant(); own.graph != nil && len(plant.Places) < len(net.Places) {
		listed, _, err := newChart(ctx, plant, o)
		if err != nil {
			return nil, err
		}
		a.compareWith(listed)
	}
	return a, nil
}

func newChart(ctx context.Context, net *petri.Net, o Options) (*chart, *reach.Space, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, nil, err
	}
	limits := o.searchLimits("Listing markings")
	limits.Markings = mostCharted
	graph, space, err := reach.Build(ctx, rules, limits)
	c := &chart{rules: rules, graph: graph}
	if graph != nil {
		c.legal = region.Plant{Rules: rules, Graph: graph, Obedient: true}.Whole().Without()
	}
	return c, space, err
}

func (a *Atlas) compareWith(plant *chart) {
	if plant.graph == nil {
		return
	}
	a.plant, a.kept = plant, map[reach.State]reach.State{}
	m := a.own.rules.Net.Initial()
	for s := range reach.State(a.own.graph.Len()) {
		// Monitors only forbid, so the plant has every marking that they allow.
		state, _ := plant.graph.Find(a.withoutMonitors(a.own.graph.Marking(s, m)))
		if _, known := a.kept[state]; !known {
			a.kept[state] = s
		}
	}
}

func (a *Atlas) withoutMonitors(m petri.Marking) petri.Marking {
	var plain petri.Marking
	for p, place := range a.own.rules.Net.Places {
		if place.Monitor == nil {
			plain = append(plain, m[p])
		}
	}
	return plain
}

// withMonitors returns a plant's marking with empty monitors.
func (a *Atlas) withMonitors(plain petri.Marking) petri.Marking {
	m := make(petri.Marking, len(a.own.rules.Net.Places))
	for p, place := range a.own.rules.Net.Places {
		if place.Monitor == nil {
			m[p], plain = plain[0], plain[1:]
		}
	}
	return m
}

func (c *chart) find(m petri.Marking) (reach.State, bool) {
	if c.graph == nil {
		return 0, false
	}
	return c.graph.Find(m)
}

func (c *chart) fate(m petri.Marking) figure.Fate {
	switch s, listed := c.find(m); {
	case len(c.rules.AllEnabled(m)) == 0:
		return figure.Dead
	case !listed:
		return figure.Unknown
	case c.legal.Holds[s]:
		return figure.Legal
	case len(c.legal.Entries(s)) > 0:
		return figure.FirstBad
	}
	return figure.Doomed
}

// An Outlook says where a net stands at one marking.
type Outlook struct {
	Fate figure.Fate `json:"fate"`
	// Fatal lists the transitions whose firing would leave the legal markings.
	Fatal []petri.ID `json:"fatal"`
}

// Outlook returns the outlook at m, which has a count for each place of the net.
func (a *Atlas) Outlook(m petri.Marking) Outlook {
	c := a.own
	outlook := Outlook{Fate: c.fate(m), Fatal: []petri.ID{}}
	if s, listed := c.find(m); listed && c.legal.Holds[s] {
		for _, e := range c.graph.From(s) {
			if !c.legal.Holds[e.State] {
				outlook.Fatal = append(outlook.Fatal, c.rules.Net.Transitions[e.Transition].ID)
			}
		}
	}
	return outlook
}

// Picture draws the whole graph or tree if it has at most the given number of nodes, and
// otherwise about that many, outward from centre. For a net with monitors it draws the net
// without them, and marks what they cut off.
func (a *Atlas) Picture(centre petri.Marking, most int) *figure.Graph {
	var g *figure.Graph
	if a.tree != nil {
		g = a.treePicture(centre, most)
	} else {
		g = a.graphPicture(slices.Clone(centre), most)
	}
	g.Arrange()
	return g
}
