// Package role says what part each place plays in a drawing.
package role

import (
	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Of returns the roles by place. Monitors always have theirs; the other places
// have one only if the net without its monitors is a cell.
func Of(net *petri.Net) []petri.Role {
	var inPlant []petri.Role
	if rules, err := net.Plant().Compile(); err == nil {
		if c, err := cell.Recognize(rules); err == nil {
			inPlant = c.Roles
		}
	}
	roles := make([]petri.Role, len(net.Places))
	for i, p := range net.Places {
		if p.Monitor != nil {
			roles[i] = petri.MonitorRole
		} else if len(inPlant) > 0 {
			roles[i], inPlant = inPlant[0], inPlant[1:]
		}
	}
	return roles
}
