package scene

import (
	"fmt"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/role"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	weightSize   = 12.0
	cornerRadius = 4.0
	glowWidth    = 7.0
	innerRing    = figure.PlaceRadius - 3.5

	// How far things fade: a monitor's arcs always, and the rest outside a spotlight.
	monitorArcFade, dimMonitorArcFade = 0.65, 0.92
	dimNodeFade, dimArcFade           = 0.58, 0.72
	glowFade                          = 0.82
)

// A painter turns a net into a scene.
type painter struct {
	Scene
	net   *petri.Net
	view  figure.View
	roles []petri.Role
	// glow is the colour round each node that stands out.
	glow    map[petri.ID]string
	enabled map[petri.ID]bool
	spotlit bool
}

// Of returns the picture of net as view shows it, and warnings about it.
func Of(net *petri.Net, view figure.View) (s *Scene, warnings []string, err error) {
	if _, err := net.Compile(); err != nil {
		return nil, nil, err
	}
	if view.Marking == nil {
		view.Marking = net.Initial()
	}
	if len(view.Marking) != len(net.Places) {
		return nil, nil, fmt.Errorf("the marking is of %d places, and the net has %d", len(view.Marking), len(net.Places))
	}
	p := painter{net: net, view: view, roles: role.Of(net), glow: map[petri.ID]string{}, enabled: map[petri.ID]bool{},
		spotlit: len(view.Lit)+len(view.SecondLit) > 0}
	for _, id := range view.Enabled {
		p.glow[id], p.enabled[id] = enabled, true
	}
	for _, id := range view.SecondLit {
		p.glow[id] = secondLight
	}
	for _, id := range view.Lit {
		p.glow[id] = mainLight
	}
	p.paint()
	if !net.Drawn() {
		warnings = []string{"the net has no drawing, so all its nodes lie on one spot; arrange it first"}
	}
	return &p.Scene, warnings, nil
}

func (p *painter) paint() {
	p.Title, p.Box = p.net.Name, p.view.Box(p.net)
	for _, note := range p.net.Notes {
		p.Shapes = append(p.Shapes, Shape{Box: figure.NoteBox(note), Radius: cornerRadius, Paint: Paint{Fill: noteSheet}})
		for _, line := range figure.NoteLines(note) {
			p.Texts = append(p.Texts, Text{Text: line.Text, At: line.At, Size: figure.LabelSize, Colour: Ink, Left: true})
		}
	}
	bows := figure.Bows(p.net)
	for _, ofMonitors := range []bool{true, false} {
		for i, a := range p.net.Arcs {
			if (p.roles[a.Place] == petri.MonitorRole) == ofMonitors && !p.hidden(p.net.Places[a.Place]) {
				p.addArc(a, bows[i])
			}
		}
	}
	for i, place := range p.net.Places {
		if !p.hidden(place) {
			p.addPlace(place, p.roles[i], p.view.Marking[i])
		}
	}
	for _, t := range p.net.Transitions {
		p.addTransition(t)
	}
}

func (p *painter) hidden(place petri.Place) bool { return p.view.HideMonitors && place.Monitor != nil }

func (p *painter) addArc(a petri.Arc, bow float64) {
	place, transition := p.net.Places[a.Place], p.net.Transitions[a.Transition]
	colour, weightColour, width, fade := Arc, Ink, 1.3, 0.0
	if p.spotlit && p.glow[place.ID] != mainLight && p.glow[transition.ID] != mainLight {
		fade = dimArcFade
	}
	weightFade := fade
	switch p.roles[a.Place] {
	case petri.ResourceRole:
		colour = resourceArc
	case petri.MonitorRole:
		colour, weightColour, fade, weightFade = Monitor, Monitor, monitorArcFade, 0
		if p.glow[place.ID] != "" {
			width, fade = 2.2, 0
		} else if p.spotlit {
			fade, weightFade = dimMonitorArcFade, dimArcFade
		}
	}
	shape := figure.ArcOf(a, place.At, transition.At, bow)
	p.AddArc(shape, colour, width, fade)
	if a.Weight > 1 && a.Kind != petri.Reset {
		p.Texts = append(p.Texts, Text{Text: markup.Integer(a.Weight), At: shape.WeightAt(), Size: weightSize, Colour: weightColour, Fade: weightFade, Halo: true})
	}
}

// addNode adds a node's glow and name, and returns how far the node is faded.
func (p *painter) addNode(node petri.Node, side, radius float64) (fade float64) {
	if colour := p.glow[node.ID]; colour != "" {
		rim := Paint{Stroke: colour, Width: 2}
		if colour == secondLight {
			rim.Dash, rim.Gap = 2, 3.6 // so that the lights differ in grey print too
		}
		for _, paint := range []Paint{{Fill: colour, Fade: glowFade}, rim} {
			p.addSquare(node.At, side+2*glowWidth, radius+glowWidth, paint)
		}
	} else if p.spotlit {
		fade = dimNodeFade
	}
	p.Texts = append(p.Texts, Text{Text: node.Label(), At: figure.LabelBox(node).Centre(), Size: figure.LabelSize, Colour: Ink, Fade: fade, Halo: true})
	return fade
}

func (p *painter) addPlace(place petri.Place, role petri.Role, count int64) {
	paint, doubleRing := PlaceLook(role)
	paint.Fade = p.addNode(place.Node, 2*figure.PlaceRadius, figure.PlaceRadius)
	p.addCircle(place.At, figure.PlaceRadius, paint)
	if doubleRing {
		p.addCircle(place.At, innerRing, Paint{Stroke: paint.Stroke, Width: 1, Fade: paint.Fade})
	}
	tokens := figure.TokensOf(count)
	for _, dot := range tokens.Dots {
		p.addCircle(place.At.Add(dot), figure.DotRadius, Paint{Fill: Ink, Fade: paint.Fade})
	}
	if tokens.Text != "" {
		p.Texts = append(p.Texts, Text{Text: tokens.Text, At: place.At, Size: tokens.TextSize, Colour: Ink, Fade: paint.Fade, Bold: true})
	}
}

func (p *painter) addTransition(t petri.Transition) {
	paint := Paint{Fill: Bar, Fade: p.addNode(t.Node, figure.TransitionSide, cornerRadius)}
	if p.enabled[t.ID] {
		paint.Fill = enabled
	}
	if t.Uncontrollable {
		paint.Fill, paint.Stroke, paint.Width = Paper, paint.Fill, 2
	}
	p.addSquare(t.At, figure.TransitionSide, cornerRadius, paint)
}
