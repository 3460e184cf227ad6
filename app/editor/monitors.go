package editor

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// wrapAtSigns keeps a weight on the line of its place, and the bound on that of the last term.
var wrapAtSigns = strings.NewReplacer(" + ", " +\u00a0", " − ", " −\u00a0", " ", "\u00a0")

func (e *Editor) renderMonitors(monitors []petri.Place) *view.Node {
	if len(monitors) == 0 {
		return nil
	}
	return e.folds.Render(ui.Fold{Title: "Monitors", Note: ui.Grouped(int64(len(monitors))), StartOpen: true, Content: func() *view.Node {
		return view.El("div",
			view.El("div.spread",
				ui.Checkbox("Show on the net", !e.control.hidden, func(shown bool) { e.control.hidden = !shown }),
				view.If(!e.previewing(), ui.Button(ui.Trash, "Remove", e.removeMonitors).Class("quiet", true)),
			),
			e.folds.List("Monitors", len(monitors), func(i int) *view.Node {
				m := monitors[i]
				return e.renderResult(result{
					name:    m.Label(),
					text:    wrapAtSigns.Replace(e.shown().Inequality(m.Monitor)),
					light:   monitorSpotlight(m),
					working: func() *view.Node { return e.renderMonitorWorking(m) },
				})
			}),
		)
	}})
}

func monitorSpotlight(place petri.Place) *canvas.Spotlight {
	key, m := "monitor "+string(place.ID), place.Monitor
	if len(m.Siphon) == 0 {
		return canvas.NewSpotlight(key, place.Label(), place.ID).Also("The places that it counts", m.Terms)
	}
	light := canvas.NewSpotlight(key, place.Label()+" and its siphon", m.Siphon...)
	light.Lights[place.ID] = canvas.MainLight
	return light.Also("The siphon’s thieves", m.Thieves)
}

func (e *Editor) pickMonitor(place petri.Place) {
	e.setTab(controlTab)
	e.picked = monitorSpotlight(place)
	e.host.Reveal(pickedID)
}

func (e *Editor) renderMonitorWorking(place petri.Place) *view.Node {
	return view.El("div",
		ui.Hint(place.Monitor.Reason),
		ui.Facts(
			ui.Fact{Name: "Tokens", Value: ui.Grouped(place.Tokens)},
			ui.Fact{Name: "Taken by", Value: e.monitorArcs(place, petri.Input)},
			ui.Fact{Name: "Given back by", Value: e.monitorArcs(place, petri.Output)},
			ui.Fact{Name: "Siphon", Value: e.names(place.Monitor.Siphon)},
			ui.Fact{Name: "Thieves", Value: e.sum(place.Monitor.Thieves)},
		),
		e.renderForbidden(place),
	)
}

// renderForbidden lists the bad markings that a picked monitor forbids. A click puts one on the canvas.
func (e *Editor) renderForbidden(place petri.Place) *view.Node {
	s := e.shownSupervisor()
	if s == nil {
		return nil
	}
	var bad []engine.Point
	for _, topic := range s.Working {
		for _, point := range topic.Points {
			if point.Name == string(place.ID) && point.Marking != nil {
				bad = append(bad, point)
			}
		}
	}
	if len(bad) == 0 {
		return nil
	}
	return view.El("div.forbidden",
		ui.Hint("Click a forbidden marking to see it on the net."),
		e.folds.List("Markings that "+place.Label()+" forbids", len(bad), func(i int) *view.Node {
			marking := e.marking(bad[i].Marking)
			shown := slices.Equal(e.picked.Marking, marking)
			return view.El("button.row", view.TextEl("span", bad[i].Text)).Attr("type", "button").State("aria-pressed", shown).OnClick(func() {
				if e.picked = monitorSpotlight(place); !shown {
					e.picked.Marking = marking
				}
			})
		}),
	)
}

func (e *Editor) monitorArcs(place petri.Place, kind petri.ArcKind) string {
	var ends []string
	net := e.shown()
	for _, a := range net.Arcs {
		if a.Kind == kind && net.Places[a.Place].ID == place.ID {
			end := net.Transitions[a.Transition].Label()
			if a.Weight > 1 {
				end += " ×" + strconv.FormatInt(a.Weight, 10)
			}
			ends = append(ends, end)
		}
	}
	return strings.Join(ends, ", ")
}
