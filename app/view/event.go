package view

// The pointer buttons.
const (
	MainButton   = 0
	MiddleButton = 1
)

// An Event is something that the user did. Only the fields of its type are set.
type Event struct {
	Type string

	// X and Y are the pointer's position in the window.
	X, Y    float64
	Button  int
	Pointer int
	Touch   bool
	// ScrollX and ScrollY are a wheel's travel in pixels.
	ScrollX, ScrollY float64

	Key string
	// Command is Ctrl, or ⌘ on a Mac.
	Command, Shift, Alt bool
	// Typing is true when the event came from a field that takes keys itself, or is a copy of selected text.
	Typing bool
	// OnControl is true when the event came from a button, link or the like.
	OnControl bool

	Value   string
	Checked bool
	// Pasted is the text of a paste.
	Pasted string

	copied                         string
	prevented, captured, unchanged bool
}

// PreventDefault keeps the browser from acting on the event.
func (e *Event) PreventDefault() { e.prevented = true }

// Copy answers a cut or copy event with text, unless that is empty.
func (e *Event) Copy(text string) { e.copied, e.prevented = text, e.prevented || text != "" }

// CapturePointer sends this pointer's events here until it is lifted.
func (e *Event) CapturePointer() { e.captured = true }

// SkipRender says that the handler changed nothing, or has updated the page itself.
func (e *Event) SkipRender() { e.unchanged = true }
