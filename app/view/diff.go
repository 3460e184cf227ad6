package view

func (r *Root) create(n *Node, svg bool) element {
	if n.tag == "" {
		n.element = r.page.createText(n.text)
		return n.element
	}
	svg = svg || n.tag == "svg"
	n.element = r.page.createElement(n.tag, svg)
	for _, child := range n.children {
		if child != nil {
			r.page.insert(n.element, r.create(child, svg), 0)
		}
	}
	r.patchOwn(&Node{}, n)
	return n.element
}

func (r *Root) patch(old, next *Node, svg bool) {
	if old == next {
		return
	}
	next.element = old.element
	if next.tag == "" {
		if old.text != next.text {
			r.page.setText(next.element, next.text)
		}
		return
	}
	// Children come first, since a list's value must be among its options.
	r.patchChildren(old, next, svg || next.tag == "svg")
	r.patchOwn(old, next)
}

func (r *Root) patchOwn(old, next *Node) {
	for _, a := range old.attrs {
		if _, kept := next.attr(a.name); !kept {
			r.page.removeAttribute(next.element, a.name)
		}
	}
	for _, a := range next.attrs {
		if value, had := old.attr(a.name); !had || value != a.value {
			r.page.setAttribute(next.element, a.name, a.value)
		}
	}
	for _, h := range next.handlers {
		if !old.handles(h.event) {
			r.page.listen(next.element, h.event)
		}
	}
	if len(next.handlers) > 0 {
		r.listeners[next.element] = next
	} else if len(old.handlers) > 0 {
		delete(r.listeners, next.element)
	}
}

func (r *Root) patchChildren(old, next *Node, svg bool) {
	sources, reused := match(old.children, next.children)
	for i, child := range old.children {
		if child != nil && !reused[i] {
			r.page.remove(child.element)
			r.release(child)
		}
	}
	// Going backward, a child stays where it is if it came before all that stayed so far.
	var following element
	firstStayed := len(old.children)
	for i := len(next.children) - 1; i >= 0; i-- {
		child, source := next.children[i], sources[i]
		switch {
		case child == nil:
			continue
		case source < 0:
			r.page.insert(next.element, r.create(child, svg), following)
		case source < firstStayed:
			r.patch(old.children[source], child, svg)
			firstStayed = source
		default:
			r.patch(old.children[source], child, svg)
			r.page.insert(next.element, child.element, following)
		}
		following = child.element
	}
}

// match gives each new child the position of the old child that it continues, or -1.
// Children match by key, and those without one by position.
func match(old, next []*Node) (sources []int, reused []bool) {
	sources, reused = make([]int, len(next)), make([]bool, len(old))
	var byKey map[string]int
	for i, child := range next {
		sources[i] = -1
		if child == nil {
			continue
		}
		source, found := i, i < len(old) && old[i] != nil && old[i].key == child.key
		if !found && child.key != "" {
			if byKey == nil {
				byKey = positionsByKey(old)
			}
			source, found = byKey[child.key]
		}
		if found && !reused[source] && old[source].tag == child.tag {
			sources[i], reused[source] = source, true
		}
	}
	return sources, reused
}

func positionsByKey(nodes []*Node) map[string]int {
	positions := make(map[string]int, len(nodes))
	for i, n := range nodes {
		if n != nil && n.key != "" {
			positions[n.key] = i
		}
	}
	return positions
}

func (r *Root) release(n *Node) {
	for _, child := range n.children {
		if child != nil {
			r.release(child)
		}
	}
	delete(r.listeners, n.element)
	r.page.forget(n.element)
}
