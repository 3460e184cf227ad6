package canvas

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const textFieldID = "in-place"

func (c *Canvas) doubleClick(e *view.Event) {
	if arc, ok := c.selectedArc(); ok && c.bendAt(arc, c.at(e)) >= 0 {
		corner := c.bendAt(arc, c.at(e))
		c.doc.SetBends(arc.ID, slices.Delete(slices.Clone(arc.Bends), corner, corner+1))
	} else if c.tool() == SelectTool {
		c.TypeOn(c.hit(c.at(e)))
	}
}

// TypeOn opens a field on a node's name, an arc's weight or a note.
func (c *Canvas) TypeOn(id petri.ID) {
	c.editing = id
	c.owner.Focus(textFieldID)
}

func (c *Canvas) renderTextField() *view.Node {
	id := c.editing
	if node, ok := c.scene.nodes[id]; ok {
		at := node.look.At.Add(figure.LabelOffset(node.look.Node))
		return c.textField("input", "Name", node.look.Label(), at, func(name string) { c.doc.Rename(id, name) })
	}
	if arc, ok := c.scene.arcs[id]; ok && arc.look.arc.Kind != petri.Reset {
		return c.textField("input", "Weight", strconv.FormatInt(arc.look.arc.Weight, 10), arc.look.geometry().WeightAt(), func(text string) {
			weight, err := ui.ParseWhole("Weight", text, 1)
			if err != nil {
				c.owner.Refuse(err)
				return
			}
			c.doc.SetWeight(id, weight)
		})
	}
	if note, ok := c.scene.notes[id]; ok {
		return c.textField("textarea", "Note", note.look.Text, note.look.At, func(text string) { c.doc.SetNote(id, text) })
	}
	c.editing = ""
	return nil
}

func (c *Canvas) textField(tag, label, value string, at petri.Point, set func(string)) *view.Node {
	commit := func(e *view.Event) {
		c.editing = ""
		set(strings.TrimSpace(e.Value))
	}
	at = c.viewport.toWindow(at)
	return view.El(tag+".in-place").Key(string(c.editing)).Attr("id", textFieldID).Attr("aria-label", label).
		Attr("value", value).Attr("spellcheck", "false").Attr("autocomplete", "off").
		Attr("style", "left:"+figure.Number(at.X)+"px;top:"+figure.Number(at.Y)+"px").
		On("blur", commit).
		On("keydown", func(e *view.Event) {
			switch {
			case e.Key == "Enter" && !e.Shift:
				commit(e)
			case e.Key == "Escape":
				c.editing = ""
			default:
				e.SkipRender()
				return
			}
			e.PreventDefault()
			c.owner.Focus("canvas")
		})
}
