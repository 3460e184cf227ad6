package engine

import (
	"math/big"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Info describes a net's size and kind.
type Info struct {
	Name        string   `json:"name"`
	Places      int      `json:"places"`
	Transitions int      `json:"transitions"`
	Arcs        int      `json:"arcs"`
	Tokens      *big.Int `json:"tokens"`
	// Class is "S3PR", "S3PMR", "S4R" or "general".
	Class string `json:"class"`
	// NotCell says why a general net is not an S4R.
	NotCell string `json:"not_cell,omitempty"`
	// Roles holds each monitor and, if the net without its monitors is a cell, every other place.
	Roles map[petri.ID]petri.Role `json:"roles"`
}

// Describe gives a net's size, its class as it stands, and the roles of its places.
// It lists no markings, so it is quick enough to follow every edit.
func Describe(net *petri.Net) (*Info, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	info := &Info{
		Name: net.Name, Places: len(net.Places), Transitions: len(net.Transitions), Arcs: len(net.Arcs),
		Tokens: new(big.Int), Class: "general", Roles: map[petri.ID]petri.Role{},
	}
	for _, p := range net.Places {
		info.Tokens.Add(info.Tokens, big.NewInt(p.Tokens))
		if p.Monitor != nil {
			info.Roles[p.ID] = petri.MonitorRole
		}
	}
	c, err := cell.Recognize(rules)
	if err == nil {
		info.Class = string(c.Class)
	} else {
		info.NotCell = err.Error()
	}
	if hasMonitors := len(info.Roles) > 0; hasMonitors {
		plant, err := net.Plant().Compile()
		if err != nil {
			return nil, err
		}
		c, _ = cell.Recognize(plant) // a plant that is no cell has no roles
	}
	if c != nil {
		for p, role := range c.Roles {
			info.Roles[c.Rules.Net.Places[p].ID] = role
		}
	}
	return info, nil
}
