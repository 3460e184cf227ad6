package editor

import (
	"strconv"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (e *Editor) renderSiphons() *view.Node {
	list := e.check.siphons
	fold := ui.Fold{Title: "Minimal siphons", StartOpen: true, Content: func() *view.Node {
		if e.check.running {
			return view.El("div", ui.Hint("Searching… "+describeProgress(e.check.progress)), ui.Button(ui.NoIcon, "Cancel", e.cancelCheck))
		}
		return ui.Hint("The search did not finish. " + e.check.failure)
	}}
	if list != nil {
		fold.Note = ui.Grouped(int64(len(list.Siphons)))
		fold.Content = func() *view.Node {
			return view.El("div", ui.Hint(list.Summary), ui.Hint(list.Caveat), e.renderSearchOn(list.Stopped),
				e.renderSiphonList("Minimal siphons", list.Siphons))
		}
	}
	return e.folds.Render(fold)
}

func (e *Editor) renderSiphonList(name string, siphons []engine.Siphon) *view.Node {
	return e.folds.List(name, len(siphons), func(i int) *view.Node {
		s := siphons[i]
		row := result{
			name:    s.Name,
			text:    e.names(s.Places),
			light:   canvas.NewSpotlight(name+strconv.Itoa(i), "Siphon "+s.Name, s.Places...).Also("Its thieves", s.Thieves),
			working: func() *view.Node { return e.renderSiphonWorking(s) },
		}
		switch {
		case s.Elementary:
			row.tag = "elementary"
		case s.Strict:
			row.tag = "strict"
		}
		return e.renderResult(row)
	})
}

func (e *Editor) renderSiphonWorking(s engine.Siphon) *view.Node {
	about := "Every transition that takes from it also gives to it."
	if s.Strict {
		about = "Some transition takes from it and gives nothing back, so it may run out."
	}
	if s.Elementary {
		about += " It is elementary: the other strict siphons are combinations of such ones."
	}
	return view.El("div", ui.Hint(about), ui.Facts(
		ui.Fact{Name: "Thieves", Value: e.sum(s.Thieves)},
		ui.Fact{Name: "Dependence", Value: s.Dependence},
		ui.Fact{Name: "Relation", Value: s.Relation},
	))
}

// sum writes terms, or nothing when there are none.
func (e *Editor) sum(terms []petri.Term) string {
	if len(terms) == 0 {
		return ""
	}
	return e.shown().Sum(terms)
}

// toBlame returns the siphons behind a deadlock or a jam.
func toBlame(a *engine.Analysis) []engine.Siphon {
	if len(a.Guilty) == 0 && a.Jam != nil {
		return a.Jam.Blocking
	}
	return a.Guilty
}

// guiltySpotlight lights up all the siphons behind a deadlock at once.
func guiltySpotlight(guilty []engine.Siphon) *canvas.Spotlight {
	if len(guilty) == 0 {
		return nil
	}
	var places []petri.ID
	var thieves []petri.Term
	for _, s := range guilty {
		places, thieves = append(places, s.Places...), append(thieves, s.Thieves...)
	}
	return canvas.NewSpotlight("guilty", "Starved siphons", places...).Also("Their thieves", thieves)
}
