package work

import "github.com/sluice-petri/sluice/engine/cell"

// The jobs of the routes' text.
const (
	ReadRoutes  Job = "read-routes"  // Net, for the text in File, or Routes with its faults
	WriteRoutes Job = "write-routes" // Routes
)

// Routes is a net as a text of routes.
type Routes struct {
	Text   string      `json:"text,omitempty"`
	Faults cell.Faults `json:"faults,omitempty"`
	// LeftOut lists what the net has and the text does not.
	LeftOut []string `json:"left_out,omitempty"`
}
