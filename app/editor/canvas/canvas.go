// Package canvas shows a net, and turns what the pointer does on it into edits.
package canvas

import (
	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Tool decides what a press on the canvas does.
type Tool string

// The tools.
const (
	SelectTool     Tool = "select"
	HandTool       Tool = "hand"
	PlaceTool      Tool = "place"
	TransitionTool Tool = "transition"
	ArcTool        Tool = "arc"
	TokenTool      Tool = "token"
	UseTool        Tool = "use"
	NoteTool       Tool = "note"
)

// Show is what the canvas draws.
type Show struct {
	Net     *petri.Net
	Marking petri.Marking
	Roles   map[petri.ID]petri.Role
	// Playing has a click fire a transition instead of selecting it.
	Playing bool
	// Enabled holds the transitions that stand out while playing.
	Enabled map[petri.ID]bool
	// Fatal lists those of them whose firing would leave the legal markings.
	Fatal        []petri.ID
	Spotlight    *Spotlight
	HideMonitors bool
	Firing       Firing
}

// An Owner is what a canvas stands in.
type Owner interface {
	// Stage returns the part of the window that no bar or panel covers.
	Stage() figure.Box
	// Clicked tells of a click on a node or arc, or with an empty id on none.
	Clicked(id petri.ID)
	// Menu asks for the context menu at a point of the window.
	Menu(at petri.Point)
	Focus(elementID string)
	Refuse(err error)
}

// A Canvas fills the window, so the pointer's position in one is its position in the other.
type Canvas struct {
	Tool Tool
	Grid bool
	// Cursor is the node that the keyboard has selected, which shows even while playing.
	Cursor petri.ID

	doc      *document.Document
	owner    Owner
	root     *view.Root
	show     Show
	viewport viewport
	scene    scene
	gesture  gesture
	// pointer is the one that makes the gesture, and lastPointer where any was last seen.
	pointer     int
	lastPointer petri.Point
	// hovered is the node whose handles show.
	hovered petri.ID
	// editing is the node or arc whose text is being typed in place.
	editing petri.ID
	// camera and overlay are on the page, and are updated there during a gesture.
	camera, overlay *view.Node
}

// New returns a canvas for doc.
func New(doc *document.Document, owner Owner, root *view.Root) *Canvas {
	return &Canvas{Tool: SelectTool, doc: doc, owner: owner, root: root, viewport: viewport{zoom: 1}}
}

// Render draws the canvas.
func (c *Canvas) Render(show Show) *view.Node {
	// A gesture holds positions in the net that it began on.
	if show.Net != c.show.Net {
		c.gesture = nil
	}
	c.show = show
	c.overlay = c.renderOverlay()
	c.camera = c.renderCamera(c.renderScene())
	surface := view.El("svg.surface", c.camera).Attr("id", "canvas").
		Class("tool-"+string(c.tool()), true).Class("playing", show.Playing).Class("spotlit", show.Spotlight != nil && len(show.Spotlight.Lights) > 0).
		Attr("role", "application").Attr("tabindex", "0").Attr("aria-label", "The net. Press ? for the keys.").
		On("pointerdown", c.press).On("pointermove", c.move).On("pointerup", c.release).
		On("pointercancel", func(*view.Event) { c.Abort() }).
		On("contextmenu", c.contextMenu).On("dblclick", c.doubleClick).On("wheel", c.wheel)
	return view.El("div.canvas", surface, view.El("div.focus-frame"), c.renderTextField())
}

func (c *Canvas) renderCamera(scene *view.Node) *view.Node {
	c.scene.layers = scene
	return view.El("g", c.renderGrid(), scene, c.overlay).Attr("id", "camera").Attr("transform", c.viewport.transform())
}

// showViewport moves the drawing without rendering the net again.
func (c *Canvas) showViewport() { c.root.UpdateSVG(c.camera, c.renderCamera(c.scene.layers)) }

func (c *Canvas) showOverlay() { c.root.UpdateSVG(c.overlay, c.renderOverlay()) }

// tool returns the tool in force: a net that is not under edit can only be moved about.
func (c *Canvas) tool() Tool {
	if c.show.Playing || c.show.Net != c.doc.Net() {
		return HandTool
	}
	return c.Tool
}

// Abort drops the gesture under way, and reports whether there was one.
func (c *Canvas) Abort() bool {
	had := c.gesture != nil || c.editing != ""
	c.gesture, c.editing = nil, ""
	return had
}
