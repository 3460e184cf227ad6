package scene

import "github.com/sluice-petri/sluice/engine/petri"

// The colours of the pictures, which are those of the app's canvas.
const (
	Ink     = "#1f2937"
	Arc     = "#64748b"
	Bar     = "#334155"
	Monitor = "#7c3aed"
	Paper   = "#ffffff"

	// resourceArc is the resources' colour, a fifth of the way to the paper's.
	resourceArc = "#c2863e"
	noteSheet   = "#fdf4e1"
	enabled     = "#168a4a"
	mainLight   = "#e0245e"
	secondLight = "#0284c7"
)

// PlaceLook tells the roles apart by their ring as well as by colour.
func PlaceLook(role petri.Role) (paint Paint, doubleRing bool) {
	switch role {
	case petri.IdleRole:
		return Paint{Fill: "#e8f1fd", Stroke: "#2563c9", Width: 1.5}, true
	case petri.ResourceRole:
		return Paint{Fill: "#fef3dc", Stroke: "#b4690e", Width: 3}, false
	case petri.MonitorRole:
		return Paint{Fill: "#f3ecfe", Stroke: Monitor, Width: 2, Dash: 5, Gap: 3.08}, false
	}
	return Paint{Fill: Paper, Stroke: Ink, Width: 1.5}, false
}
