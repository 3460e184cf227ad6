package cell

type routeKind int

const (
	operationRoute routeKind = iota
	skipRoute
	seriesRoute
	choiceRoute
)

// A routeTree is a route or a piece of one.
type routeTree struct {
	kind   routeKind
	pieces []*routeTree
	holds  []amount
	// operation is the place of an operationRoute.
	operation int
}

// An amount is a name with a number: a capacity, the units held, or the parts of a type.
type amount struct {
	name  token
	count int64
}

// A link is a step between two operations, or between one and the idle place.
type link struct{ from, to int }

// links lists the steps of a route that starts and ends at idle. If the route can
// be passed without an operation, one of them leads from idle to idle. It stops soon past limit.
func (t *routeTree) links(idle, limit int) (links []link) {
	var walk func(t *routeTree, from []int) []int
	walk = func(t *routeTree, from []int) (ends []int) {
		if len(links) > limit {
			return nil
		}
		switch t.kind {
		case operationRoute:
			for _, f := range from {
				links = append(links, link{f, t.operation})
			}
			return []int{t.operation}
		case choiceRoute:
			// Only alternatives that can be skipped share ends, and those are all of from.
			skipped := false
			for _, piece := range t.pieces {
				own := walk(piece, from)
				if len(own) > 0 && own[0] == from[0] {
					own, skipped = own[len(from):], true
				}
				ends = append(ends, own...)
			}
			if skipped {
				return after(from, ends)
			}
			return ends
		}
		for _, piece := range t.pieces {
			from = walk(piece, from)
		}
		return from
	}
	for _, last := range walk(t, []int{idle}) {
		links = append(links, link{last, idle})
	}
	return links
}

// after returns first followed by more, and leaves first as it is.
func after(first, more []int) []int {
	if len(more) == 0 {
		return first
	}
	return append(first[:len(first):len(first)], more...)
}

// operations calls visit for each operation, in the order of the text.
func (t *routeTree) operations(visit func(*routeTree)) {
	if t.kind == operationRoute {
		visit(t)
	}
	for _, piece := range t.pieces {
		piece.operations(visit)
	}
}
