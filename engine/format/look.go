package format

import "github.com/sluice-petri/sluice/engine/petri"

// The colours of the pictures, which are those of the app's canvas.
const (
	inkColour        = "#1f2937"
	arcColour        = "#64748b"
	transitionColour = "#334155"
	// resourceArcColour is the resources' colour, a fifth of the way to the paper's.
	resourceArcColour = "#c2863e"
	monitorColour     = "#7c3aed"
	paperColour       = "#ffffff"
)

// A placeLook tells the roles apart by their ring as well as by colour.
type placeLook struct {
	fill, stroke, width string
	double, dashed      bool
}

func lookOf(role petri.Role) placeLook {
	switch role {
	case petri.IdleRole:
		return placeLook{fill: "#e8f1fd", stroke: "#2563c9", width: "1.5", double: true}
	case petri.ResourceRole:
		return placeLook{fill: "#fef3dc", stroke: "#b4690e", width: "3"}
	case petri.MonitorRole:
		return placeLook{fill: "#f3ecfe", stroke: monitorColour, width: "2", dashed: true}
	}
	return placeLook{fill: paperColour, stroke: inkColour, width: "1.5"}
}

// arcLayer returns the role whose colour a place's arcs take, or none for the plain colour.
func arcLayer(role petri.Role) petri.Role {
	if role == petri.MonitorRole || role == petri.ResourceRole {
		return role
	}
	return ""
}
