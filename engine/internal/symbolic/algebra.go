package symbolic

func (f *forest) union(a, b node) node {
	switch {
	case a == empty || a == b:
		return b
	case b == empty:
		return a
	}
	return f.merge(question{unite, min(a, b), max(a, b)})
}

func (f *forest) intersection(a, b node) node {
	if a == empty || b == empty || a == b {
		return min(a, b)
	}
	return f.merge(question{intersect, min(a, b), max(a, b)})
}

func (f *forest) difference(a, b node) node {
	switch {
	case a == empty || a == b:
		return empty
	case b == empty:
		return a
	}
	return f.merge(question{subtract, a, b})
}

// merge combines two nodes of one level, value by value.
func (f *forest) merge(q question) node {
	if answer, known := f.memo.get(q); known || f.err != nil {
		return answer
	}
	mark, as, bs := len(f.scratch), f.edges(q.a), f.edges(q.b)
	for len(as) > 0 || len(bs) > 0 {
		var a, b node
		var value int32
		switch {
		case len(bs) == 0 || len(as) > 0 && as[0].value < bs[0].value:
			value, a, as = as[0].value, as[0].child, as[1:]
		case len(as) == 0 || bs[0].value < as[0].value:
			value, b, bs = bs[0].value, bs[0].child, bs[1:]
		default:
			value, a, b, as, bs = as[0].value, as[0].child, bs[0].child, as[1:], bs[1:]
		}
		switch q.op {
		case unite:
			f.push(value, f.union(a, b))
		case intersect:
			f.push(value, f.intersection(a, b))
		default:
			f.push(value, f.difference(a, b))
		}
	}
	return f.memo.put(q, f.pop(mark))
}
