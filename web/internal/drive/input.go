package drive

import (
	"strconv"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A Point is a position in the window.
type Point struct{ X, Y float64 }

// Plus returns p moved.
func (p Point) Plus(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// centre waits for the element that a JavaScript expression gives, and returns its middle.
func (p *Page) centre(element string) Point {
	p.t.Helper()
	p.Wait(element)
	return Eval[Point](p, `(e => {
		if (!e.closest("svg")) e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect();
		return {X: r.x + r.width / 2, Y: r.y + r.height / 2};
	})(`+element+`)`)
}

// Find returns the middle of the first element that matches.
func (p *Page) Find(selector string) Point {
	p.t.Helper()
	return p.centre(query(selector))
}

// Node returns the middle of a place or a transition.
func (p *Page) Node(id string) Point {
	p.t.Helper()
	return p.Find(`.node[data-id="` + id + `"] .body`)
}

// Button returns the middle of the enabled button with the given name, or whose first part has it.
func (p *Page) Button(name string) Point {
	p.t.Helper()
	return p.centre(`[...document.querySelectorAll("button:enabled")].findLast(b =>
		[b.ariaLabel, b.textContent, b.querySelector("span, b")?.textContent].includes(` + strconv.Quote(name) + `))`)
}

// Press clicks the buttons with the given names, one after another.
func (p *Page) Press(names ...string) {
	p.t.Helper()
	for _, name := range names {
		p.Click(p.Button(name))
	}
}

// Hover moves the mouse.
func (p *Page) Hover(at Point) {
	p.t.Helper()
	p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at.X, at.Y))
}

// Click moves the mouse to a point and clicks.
func (p *Page) Click(at Point, options ...chromedp.MouseOption) {
	p.t.Helper()
	p.Hover(at)
	p.Do(chromedp.MouseClickXY(at.X, at.Y, options...))
}

// DoubleClick clicks twice.
func (p *Page) DoubleClick(at Point) {
	p.t.Helper()
	p.Click(at)
	p.Click(at, chromedp.ClickCount(2))
}

// Drag presses at one point and lets go at another.
func (p *Page) Drag(from, to Point) {
	p.t.Helper()
	p.Hover(from)
	p.Do(chromedp.DragAndDropXY(from.X, from.Y, to.X, to.Y, 3))
}

// Wheel turns the wheel at a point. The protocol needs both axes, and its client drops a zero.
func (p *Page) Wheel(at Point, by float64, modifiers ...chromedp.Modifier) {
	p.t.Helper()
	p.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, at.X, at.Y, chromedp.ButtonModifiers(modifiers...),
		func(e *input.DispatchMouseEventParams) { e.DeltaX, e.DeltaY = 0.001, by }))
}

// Type presses keys.
func (p *Page) Type(keys string, modifiers ...chromedp.Modifier) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// Fill replaces the text of the field with the given name, and presses Enter.
func (p *Page) Fill(name, text string) {
	p.t.Helper()
	p.Click(p.Find(`input[aria-label="` + name + `"]`))
	p.Type("a", kb.ModifierCtrl)
	p.Type(text + kb.Enter)
}
