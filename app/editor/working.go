package editor

import (
	"strconv"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// renderWorking shows how a policy came to its monitors.
func (e *Editor) renderWorking(s *engine.Supervisor) *view.Node {
	if s == nil || len(s.Working) == 0 {
		return nil
	}
	working := view.El("div.folds")
	for _, topic := range s.Working {
		fold := ui.Fold{Title: topic.Title, Content: func() *view.Node {
			return view.El("div", ui.Hint(topic.About), e.folds.List(topic.Title, len(topic.Points), func(i int) *view.Node {
				return e.renderPoint(topic.Title+strconv.Itoa(i), topic.Points[i])
			}))
		}}
		if len(topic.Points) > 0 {
			fold.Note = ui.Grouped(int64(len(topic.Points)))
		}
		working.Add(e.folds.Render(fold))
	}
	return working
}

func (e *Editor) pointSpotlight(key string, point engine.Point) *canvas.Spotlight {
	meaning := point.Name
	if meaning == "" {
		meaning = "Places concerned"
	}
	light := canvas.NewSpotlight(key, meaning, point.Places...).Also("Thieves", point.Thieves)
	if point.Marking != nil {
		light.Marking = e.marking(point.Marking)
	}
	return light
}

func (e *Editor) renderPoint(key string, point engine.Point) *view.Node {
	row := result{name: point.Name, text: point.Text, tag: point.Tag, light: e.pointSpotlight(key, point)}
	if point.Detail != "" {
		row.working = func() *view.Node { return ui.Hint(point.Detail) }
	}
	return e.renderResult(row)
}

// marking spreads a list of marked places over the shown net. Monitors that it does not name
// hold what their inequality leaves, or nothing where they forbid the marking.
func (e *Editor) marking(marked []petri.Term) petri.Marking {
	tokens := map[petri.ID]int64{}
	for _, term := range marked {
		tokens[term.Place] = term.Weight
	}
	m := make(petri.Marking, len(e.shown().Places))
	for i, place := range e.shown().Places {
		count, named := tokens[place.ID]
		if place.Monitor != nil && !named && e.tab == controlTab {
			count = place.Monitor.Bound
			for _, term := range place.Monitor.Terms {
				count -= term.Weight * tokens[term.Place]
			}
		}
		m[i] = max(0, count)
	}
	return m
}
