package editor

import (
	"cmp"
	"strconv"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// structureAnswers holds the parts of the net's structure that have arrived.
type structureAnswers struct {
	engine.StructureReport
	thorough bool
	// firstRow and firstColumn are the corner of the matrix's page.
	firstRow, firstColumn int
}

// done reports whether the last part is there.
func (s *structureAnswers) done() bool { return s.Traps != nil }

func (e *Editor) findStructure(thorough bool) {
	e.stopTask()
	s := &e.answers.structure
	*s, e.picked, e.pointed = structureAnswers{thorough: thorough}, nil, nil
	e.startTask("Finding the structure", work.Request{Job: work.Structure, Net: e.doc.Net(), Thorough: thorough}, func(reply work.Reply) {
		if r := reply.Structure; r != nil {
			s.Matrix, s.Classes, s.Traps = cmp.Or(r.Matrix, s.Matrix), cmp.Or(r.Classes, s.Classes), cmp.Or(r.Traps, s.Traps)
			s.PSemiflows, s.TSemiflows = cmp.Or(r.PSemiflows, s.PSemiflows), cmp.Or(r.TSemiflows, s.TSemiflows)
		}
	})
}

func (e *Editor) renderStructure() *view.Node {
	s := &e.answers.structure
	return e.folds.Render(ui.Fold{
		Title: "Structure",
		Opened: func() {
			// Opening a fold must not end a job that the user asked for.
			if !s.done() && !e.task.running() {
				e.findStructure(false)
			}
		},
		Content: func() *view.Node {
			content := view.El("div.folds.structure",
				e.renderClasses(s.Classes),
				e.renderSets(engine.PSemiflowsPart, s.PSemiflows, "No firing changes these sums of tokens."),
				e.renderSets(engine.TSemiflowsPart, s.TSemiflows, "Where they can all happen, these firings bring the marking back."),
				e.renderSets(engine.TrapsPart, s.Traps, "A trap that is marked stays marked."),
				e.renderMatrix(s),
			)
			switch {
			case s.done():
			case e.task.job == work.Structure:
				content.Add(ui.Hint("Working… " + describeProgress(e.task.progress)))
			default:
				content.Add(view.El("div", ui.Hint("Classes, semiflows, traps and the incidence matrix of the net as it is now."),
					ui.Actions(ui.Button(ui.NoIcon, "Find the structure", func() { e.findStructure(false) }))))
			}
			return content
		},
	})
}

func (e *Editor) renderStructureOn(cutShort bool) *view.Node {
	return view.If(cutShort && !e.answers.structure.thorough, ui.Actions(ui.Button(ui.NoIcon, "Search for longer", func() { e.findStructure(true) })))
}

func (e *Editor) renderClasses(list *engine.ClassList) *view.Node {
	if list == nil {
		return nil
	}
	title := string(engine.ClassesPart)
	return e.folds.Render(ui.Fold{Title: title, StartOpen: true, Content: func() *view.Node {
		rows := e.folds.List(title, len(list.Classes), func(i int) *view.Node {
			class := list.Classes[i]
			return e.renderResult(result{
				name: class.Name, text: string(class.Holds),
				light: canvas.NewSpotlight("class "+class.Name, "Breaks the rule for “"+class.Name+"”", class.Witness...),
				working: func() *view.Node {
					working := view.El("div", ui.Hint(class.Reason))
					if class.Certificate != nil {
						working.Add(view.TextEl("p.note", class.Certificate.Text(e.name)))
					}
					return working
				},
			})
		})
		return view.El("div", rows, ui.Hint(list.Caveat), e.renderStructureOn(list.Classes[len(list.Classes)-1].Holds == petri.Unknown))
	}})
}

func (e *Editor) renderSets(part engine.StructurePart, list *engine.SetList, about string) *view.Node {
	if list == nil {
		return nil
	}
	title, note := string(part), ui.Grouped(int64(len(list.Sets)))
	if !list.Complete {
		note = "at least " + note
	}
	return e.folds.Render(ui.Fold{Title: title, Note: note, Content: func() *view.Node {
		rows := e.folds.List(title, len(list.Sets), func(i int) *view.Node {
			set, number := list.Sets[i], strconv.Itoa(i+1)
			row := result{name: number, text: set.Text(e.name), light: canvas.NewSpotlight(title+number, title+": number "+number, set.Nodes...)}
			if set.Tokens == "0" {
				row.tag = "empty"
			}
			return e.renderResult(row)
		})
		return view.El("div", ui.Hint(list.Summary+" "+about), ui.Hint(list.Caveat), e.renderStructureOn(!list.Complete), rows)
	}})
}
