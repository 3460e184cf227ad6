package ui

import "github.com/sluice-petri/sluice/app/view"

// pageLength is how many rows a list shows at first, and how many each "more" adds.
const pageLength = 50

// Folds remembers, by name, which sections are open and how far each list is shown.
// What is not shown is not built, so long results cost nothing until they are asked for.
type Folds struct {
	toggled map[string]bool
	pages   map[string]int
}

// NewFolds returns folds that are all as they start.
func NewFolds() *Folds { return &Folds{map[string]bool{}, map[string]int{}} }

// A Fold is a section that opens on a click.
type Fold struct {
	Title string
	// Note stands at the right of the title, such as a count.
	Note      string
	StartOpen bool
	Content   func() *view.Node
	// Opened, if set, is called when a click opens the fold.
	Opened func()
}

// Render draws a fold.
func (f *Folds) Render(fold Fold) *view.Node {
	open := f.toggled[fold.Title] != fold.StartOpen
	head := view.El("button.fold-head", Chevron.Render(), view.TextEl("span", fold.Title), view.TextEl("small", fold.Note)).
		Attr("type", "button").State("aria-expanded", open).
		OnClick(func() {
			f.toggled[fold.Title] = !f.toggled[fold.Title]
			if !open && fold.Opened != nil {
				fold.Opened()
			}
		})
	section := view.El("section.fold", view.El("h3", head)).Key(fold.Title)
	if open {
		section.Add(fold.Content())
	}
	return section
}

// Open opens a fold that starts closed.
func (f *Folds) Open(title string) { f.toggled[title] = true }

// List draws the first rows of a list, and a button for more.
func (f *Folds) List(name string, length int, row func(i int) *view.Node) *view.Node {
	shown := min(length, (f.pages[name]+1)*pageLength)
	list := view.El("ul.rows").Attr("aria-label", name)
	for i := range shown {
		list.Add(view.El("li", row(i)))
	}
	if shown < length {
		list.Add(view.El("li.more", Button(NoIcon, "Show more of "+Grouped(int64(length)), func() { f.pages[name]++ })))
	}
	return list
}
