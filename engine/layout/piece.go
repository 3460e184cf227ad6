package layout

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// A piece is a connected part of a net, as a gonum graph. Gonum's own graphs list
// their nodes in map order, which would give another drawing each time.
type piece struct {
	// nodes gives the drawing's number for each of the piece's, in breadth-first order.
	nodes      []int
	neighbours [][]graph.Node
}

func (d *drawing) pieces() (pieces []*piece) {
	local := slices.Repeat([]int{noNode}, len(d.nodes))
	for start := range d.nodes {
		if local[start] != noNode {
			continue
		}
		p := &piece{nodes: []int{start}}
		local[start] = 0
		for i := 0; i < len(p.nodes); i++ {
			var around []graph.Node
			for _, a := range d.arcsAt[p.nodes[i]] {
				next := d.across(a, p.nodes[i])
				if local[next] == noNode {
					local[next], p.nodes = len(p.nodes), append(p.nodes, next)
				}
				around = append(around, simple.Node(local[next]))
			}
			p.neighbours = append(p.neighbours, around)
		}
		pieces = append(pieces, p)
	}
	return pieces
}

func (p *piece) hopsFrom(start int) []int32 {
	hops := make([]int32, len(p.nodes))
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, node := range p.neighbours[queue[0]] {
			if next := int(node.ID()); hops[next] == 0 && next != start {
				hops[next], queue = hops[queue[0]]+1, append(queue, next)
			}
		}
	}
	return hops
}

func (p *piece) Node(id int64) graph.Node { return simple.Node(id) }

func (p *piece) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(p.nodes), func(id int) graph.Node { return simple.Node(id) })
}

func (p *piece) From(id int64) graph.Nodes { return iterator.NewOrderedNodes(p.neighbours[id]) }

func (p *piece) HasEdgeBetween(u, v int64) bool { return slices.Contains(p.neighbours[u], p.Node(v)) }

func (p *piece) Edge(u, v int64) graph.Edge { return p.WeightedEdge(u, v) }

func (p *piece) WeightedEdge(u, v int64) graph.WeightedEdge {
	if !p.HasEdgeBetween(u, v) {
		return nil
	}
	weight, _ := p.Weight(u, v)
	return simple.WeightedEdge{F: p.Node(u), T: p.Node(v), W: weight}
}

// Weight weakens the springs of a busy node, which together would throw it to and fro.
func (p *piece) Weight(u, v int64) (float64, bool) {
	return 1 / float64(max(1, len(p.neighbours[u]), len(p.neighbours[v]))), p.HasEdgeBetween(u, v)
}
