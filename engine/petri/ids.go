package petri

import "strconv"

// An Index finds the nodes and arcs of a net by id.
type Index struct {
	Places      map[ID]PlaceIndex
	Transitions map[ID]TransitionIndex
	Arcs, Notes map[ID]int
}

// Index returns the positions of n's nodes and arcs as they are now.
func (n *Net) Index() Index {
	index := Index{
		Places:      make(map[ID]PlaceIndex, len(n.Places)),
		Transitions: make(map[ID]TransitionIndex, len(n.Transitions)),
		Arcs:        make(map[ID]int, len(n.Arcs)),
		Notes:       make(map[ID]int, len(n.Notes)),
	}
	for i, p := range n.Places {
		index.Places[p.ID] = PlaceIndex(i)
	}
	for i, t := range n.Transitions {
		index.Transitions[t.ID] = TransitionIndex(i)
	}
	for i, a := range n.Arcs {
		index.Arcs[a.ID] = i
	}
	for i, note := range n.Notes {
		index.Notes[note.ID] = i
	}
	return index
}

// PlaceIDs returns the ids of the given places.
func (n *Net) PlaceIDs(places []PlaceIndex) []ID {
	ids := make([]ID, len(places))
	for i, p := range places {
		ids[i] = n.Places[p].ID
	}
	return ids
}

// TransitionIDs returns the ids of the given transitions.
func (n *Net) TransitionIDs(transitions []TransitionIndex) []ID {
	ids := make([]ID, len(transitions))
	for i, t := range transitions {
		ids[i] = n.Transitions[t].ID
	}
	return ids
}

// An IDSource hands out ids that a net uses neither as an id nor as a name.
type IDSource struct {
	taken map[ID]bool
	last  map[string]int
}

// IDSource returns a source of new ids for n.
func (n *Net) IDSource() *IDSource {
	s := &IDSource{taken: map[ID]bool{n.ID: true}, last: map[string]int{}}
	for _, node := range n.Nodes() {
		s.taken[node.ID], s.taken[ID(node.Name)] = true, true
	}
	for _, a := range n.Arcs {
		s.taken[a.ID] = true
	}
	for _, note := range n.Notes {
		s.taken[note.ID] = true
	}
	return s
}

// Next returns prefix with the lowest number that is still free, such as p7.
func (s *IDSource) Next(prefix string) ID {
	for {
		s.last[prefix]++
		if id := ID(prefix + strconv.Itoa(s.last[prefix])); !s.taken[id] {
			s.taken[id] = true
			return id
		}
	}
}

// Terms returns the given weights with their places named by id.
func (n *Net) Terms(weights []Flow) []Term {
	terms := make([]Term, len(weights))
	for i, f := range weights {
		terms[i] = Term{Place: n.Places[f.Place].ID, Weight: f.Weight}
	}
	return terms
}
