package document

import "github.com/sluice-petri/sluice/engine/petri"

// DrawnLike gives net the name and notes of model, and the positions of all that they share but
// monitors. It keeps the moves that the user made while the engine worked on net.
func DrawnLike(net, model *petri.Net) *petri.Net {
	net, model = net.Clone(), model.Plant()
	net.Name, net.Notes = model.Name, model.Notes
	nodes := map[petri.ID]*petri.Node{}
	for _, node := range model.Nodes() {
		nodes[node.ID] = node
	}
	for _, node := range net.Nodes() {
		if drawn := nodes[node.ID]; drawn != nil {
			node.At, node.LabelAt = drawn.At, drawn.LabelAt
		}
	}
	arcs := model.Index().Arcs
	for i, a := range net.Arcs {
		if drawn, ok := arcs[a.ID]; ok {
			net.Arcs[i].Bends = model.Arcs[drawn].Bends
		}
	}
	return net
}
