package snapshot

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

// Only a page of the tables is drawn, so an edit costs the page the same at any size.
const (
	pageRows    = 12
	pageColumns = 10
)

func (v *View) renderTables() *view.Node {
	faults := make(map[snapshot.Cell]string, len(v.faults))
	for _, fault := range v.faults {
		faults[fault.Cell] = fault.Message
	}
	processes, resources := len(v.tables.Processes), len(v.tables.Resources)
	add := func(rows, columns int, name snapshot.Cell) func() {
		return func() {
			if v.edit(func(s sheet) error { return s.grow(processes+rows, resources+columns) }); v.refusal == nil {
				v.focus(snapshot.Allocation, name)
			}
		}
	}
	var refusal *view.Node
	if v.refusal != nil {
		refusal = view.TextEl("p.problem", "Nothing was changed: "+v.refusal.Error()+".").Attr("role", "alert")
	}
	return block("Tables",
		ui.Actions(
			pager("Processes", &v.rowPage, pageRows, processes),
			pager("Resources", &v.columnPage, pageColumns, resources),
			ui.Button(ui.Plus, "Process", add(1, 0, snapshot.Cell{Table: snapshot.Processes, Row: processes})).Attr("aria-label", "Add a process"),
			ui.Button(ui.Plus, "Resource", add(0, 1, snapshot.Cell{Table: snapshot.Resources, Column: resources})).Attr("aria-label", "Add a resource"),
		),
		refusal,
		view.El("div.snapshot-tables",
			grid{v, snapshot.Allocation, faults}.render("Allocation", "held now"),
			grid{v, snapshot.Request, faults}.render("Request", "still wanted"),
			view.El("div.snapshot-free",
				grid{v, snapshot.Available, faults}.render("Available", "free units"),
				ui.Hint("Paste a block from a spreadsheet into any cell, with or without its headings."),
			),
		).Key(strconv.Itoa(v.pastes)),
	)
}

func span(page, length, count int) (from, to int) { return page * length, min((page+1)*length, count) }

func pager(what string, page *int, length, count int) *view.Node {
	if count <= length {
		return nil
	}
	from, to := span(*page, length, count)
	first := ui.TextInput(strconv.Itoa(from+1), func(text string) {
		if number, err := strconv.Atoi(text); err == nil {
			*page = (min(max(number, 1), count) - 1) / length
		}
	}).Attr("inputmode", "numeric").Attr("aria-label", what+": go to number")
	return view.El("div.snapshot-pager",
		ui.IconButton(ui.Back, "Earlier "+strings.ToLower(what), func() { *page-- }).Flag("disabled", from == 0),
		view.Text(what), first, view.Text(fmt.Sprintf("to %d of %d", to, count)),
		ui.IconButton(ui.Forward, "Later "+strings.ToLower(what), func() { *page++ }).Flag("disabled", to == count),
	)
}

// fieldID names a cell's field in a table, since a name stands in several.
func fieldID(table snapshot.Table, cell snapshot.Cell) string {
	return fmt.Sprintf("%s-%s-%d-%d", table, cell.Table, cell.Row, cell.Column)
}

// focus turns to a cell's page and gives it the keyboard.
func (v *View) focus(table snapshot.Table, cell snapshot.Cell) {
	if cell.Table != snapshot.Resources && cell.Table != snapshot.Available {
		v.rowPage = cell.Row / pageRows
	}
	if cell.Table != snapshot.Processes {
		v.columnPage = cell.Column / pageColumns
	}
	v.host.Focus(fieldID(table, cell))
}

// A grid draws one of the three tables.
type grid struct {
	*View
	table  snapshot.Table
	marked map[snapshot.Cell]string
}

func (g grid) render(title, about string) *view.Node {
	left, right := span(g.columnPage, pageColumns, len(g.tables.Resources))
	top, bottom := span(g.rowPage, pageRows, len(g.tables.Processes))
	named := g.table != snapshot.Available
	if !named {
		top, bottom = 0, 1
	}
	head, body := view.El("tr", view.If(named, view.El("td"))), view.El("tbody")
	for r := left; r < right; r++ {
		head.Add(g.heading(snapshot.Cell{Table: snapshot.Resources, Column: r}, func(s sheet) { s.removeResource(r) }).
			Attr("scope", "col").Class(hue(r), true))
	}
	for p := top; p < bottom; p++ {
		row := view.El("tr").Key(strconv.Itoa(p))
		if named {
			row.Add(g.heading(snapshot.Cell{Table: snapshot.Processes, Row: p}, func(s sheet) { s.removeProcess(p) }).Attr("scope", "row"))
		}
		for r := left; r < right; r++ {
			cell := snapshot.Cell{Table: g.table, Row: p, Column: r}
			row.Add(view.El("td", g.field(cell).Attr("inputmode", "numeric").Class("zero", *g.tables.At(cell) == "0")))
		}
		body.Add(row)
	}
	return view.El("table.snapshot-table", view.El("caption", view.Text(title+" "), view.TextEl("small", about)), view.El("thead", head), body)
}

func (g grid) heading(cell snapshot.Cell, remove func(sheet)) *view.Node {
	name := *g.tables.At(cell)
	// The size attribute lets a long name widen its column.
	size := strconv.Itoa(min(max(len([]rune(name)), 2), 14))
	return view.El("th", g.field(cell).Attr("size", size), ui.IconButton(ui.Close, "Remove "+name, func() {
		g.edit(func(s sheet) error { remove(s); return nil })
	}))
}

func (g grid) field(cell snapshot.Cell) *view.Node {
	id, value := fieldID(g.table, cell), *g.tables.At(cell)
	commit := func(text string) { g.edit(func(s sheet) error { s.set(cell, text); return nil }) }
	field := ui.TextInput(value, commit).Attr("id", id).Attr("size", strconv.Itoa(min(max(len(value), 2), 19))).
		Attr("aria-label", g.tables.Name(cell)).Attr("autocomplete", "off")
	if message, bad := g.marked[cell]; bad {
		field.State("aria-invalid", true).Attr("title", message)
	}
	return field.On("paste", func(e *view.Event) {
		if !isBlock(e.Pasted) {
			e.SkipRender()
			return
		}
		e.PreventDefault()
		g.edit(func(s sheet) error { return s.paste(g.table, cell, e.Pasted) })
		g.pastes++
		g.host.Focus(id)
	}).On("keydown", func(e *view.Event) { g.key(e, cell, commit) })
}

// key moves up and down a column, and lets undo and save work from inside a cell.
func (g grid) key(e *view.Event, cell snapshot.Cell, commit func(string)) {
	key, typed := strings.ToLower(e.Key), strings.TrimSpace(e.Value)
	untouched := typed == *g.tables.At(cell)
	switch {
	case e.Command && untouched && (key == "y" || key == "z" && e.Shift):
		g.Redo()
	case e.Command && untouched && key == "z":
		g.Undo()
	case e.Command && key == "s":
		commit(typed)
		g.Save()
	case key == "enter" || key == "arrowdown" || key == "arrowup":
		if !untouched {
			commit(typed)
		}
		if key == "arrowup" || e.Shift {
			cell.Row--
		} else {
			cell.Row++
		}
		if cell.Table != snapshot.Resources && cell.Table != snapshot.Available && cell.Row >= 0 && cell.Row < len(g.tables.Processes) {
			g.focus(g.table, cell)
		}
	default:
		e.SkipRender()
		return
	}
	e.PreventDefault()
}
