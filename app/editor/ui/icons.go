package ui

import "github.com/sluice-petri/sluice/app/view"

// An Icon is SVG path data on a 24-unit square, drawn with a round pen.
type Icon string

// The icons.
const (
	NoIcon     Icon = ""
	Pointer    Icon = "M6 4l12 7.5-5.5 1.5-2.5 5.5z"
	Hand       Icon = "M8 13V6.5a1.5 1.5 0 013 0V11V5a1.5 1.5 0 013 0v6V6.5a1.5 1.5 0 013 0V12V9.5a1.5 1.5 0 013 0V14a6.5 6.5 0 01-12 3.5L5 13a1.5 1.5 0 012.5-1.5z"
	Place      Icon = "M4 12a8 8 0 1016 0 8 8 0 10-16 0"
	Transition Icon = "M8 6h8a2 2 0 012 2v8a2 2 0 01-2 2H8a2 2 0 01-2-2V8a2 2 0 012-2z"
	Arc        Icon = "M5 19L19 5M10 5h9v9"
	Token      Icon = "M4 12a8 8 0 1016 0 8 8 0 10-16 0M10.5 12a1.5 1.5 0 103 0 1.5 1.5 0 10-3 0M12 12h0"
	Undo       Icon = "M9 5L4 10l5 5M4 10h11a4.5 4.5 0 010 9h-3"
	Redo       Icon = "M15 5l5 5-5 5M20 10H9a4.5 4.5 0 000 9h3"
	Plus       Icon = "M12 6v12M6 12h12"
	Minus      Icon = "M6 12h12"
	Fit        Icon = "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5"
	Tidy       Icon = "M5 19L15 9M17 3v4M15 5h4M19.5 12v3M18 13.5h3M9 4v3M7.5 5.5h3"
	Trash      Icon = "M5 7h14M10 7V4.5h4V7M7 7l1 13h8l1-13M10.5 11v5M13.5 11v5"
	Download   Icon = "M12 4v11M7 11l5 5 5-5M5 20h14"
	Chevron    Icon = "M7 10l5 5 5-5"
	Close      Icon = "M6 6l12 12M18 6L6 18"
	Play       Icon = "M8 5l11 7-11 7z"
	Pause      Icon = "M9 5v14M15 5v14"
	Rewind     Icon = "M6 5v14M19 5l-9 7 9 7z"
	Back       Icon = "M14 6l-6 6 6 6"
	Forward    Icon = "M10 6l6 6-6 6"
	Dice       Icon = "M7 4h10a3 3 0 013 3v10a3 3 0 01-3 3H7a3 3 0 01-3-3V7a3 3 0 013-3zM8.5 8.5h.1M15.5 15.5h.1M12 12h.1"
	Tick       Icon = "M5 12.5l4.5 4.5L19 7.5"
	Warning    Icon = "M12 4l9 16H3zM12 10v4.5M12 17.2h.1"
	Question   Icon = "M3 12a9 9 0 1018 0 9 9 0 10-18 0M9.5 9.5a2.5 2.5 0 114 2c-1 .7-1.5 1.2-1.5 2.2M12 17h.1"
	Shield     Icon = "M12 3l8 3v6c0 4.5-3.5 7.5-8 9-4.5-1.5-8-4.5-8-9V6zM8.5 12l2.5 2.5 4.5-5"
	Eye        Icon = "M2.5 12C5 7.5 8 5.5 12 5.5s7 2 9.5 6.5C19 16.5 16 18.5 12 18.5s-7-2-9.5-6.5zM9.5 12a2.5 2.5 0 105 0 2.5 2.5 0 10-5 0"
	Bars       Icon = "M4 6h16M4 12h7M4 18h12"
	Graph      Icon = "M3 10h5v4H3zM16 4h5v4h-5zM16 16h5v4h-5zM8 12l8-6M8 12l8 6"
	Link       Icon = "M3 8a4 4 0 108 0 4 4 0 10-8 0M14 16.5a3.5 3.5 0 107 0 3.5 3.5 0 10-7 0M14 7h4v3M10 17H6v-3"
	Note       Icon = "M5 4h14v10l-6 6H5zM13 20v-6h6M8.5 8.5h7"
	Keys       Icon = "M3 7h18v11H3zM7 11h.1M12 11h.1M17 11h.1M8 14.5h8"
	Spinner    Icon = "M12 4a8 8 0 108 8"
)

// Render draws the icon. It is decoration: the control around it has the name.
func (i Icon) Render() *view.Node {
	if i == NoIcon {
		return nil
	}
	return view.El("svg.icon", view.El("path").Attr("d", string(i))).
		Class("spin", i == Spinner).Attr("viewBox", "0 0 24 24").Attr("aria-hidden", "true")
}
