package symbolic

const (
	golden     = 0x9e3779b97f4a7c15
	entryBytes = 16
)

// An operation tells the memo's results apart. Each event's has its own number, from firstEvent on.
type operation uint32

const (
	unite operation = 1 + iota
	intersect
	subtract
	firstEvent
)

type question struct {
	op   operation
	a, b node
}

// A memo remembers the results of operations, in an open-addressed table.
type memo struct {
	entries []entry
	used    int
	// most is the size beyond which it is emptied instead of grown.
	most int
}

type entry struct {
	question
	answer node
}

func newMemo() memo {
	const first = 1 << 8
	return memo{entries: make([]entry, first), most: first}
}

func (m *memo) slot(q question) *entry {
	h := (uint64(q.a)<<32 | uint64(q.b)) * golden
	h = (h ^ h>>32 + uint64(q.op)) * golden
	for i, mask := h>>32, uint64(len(m.entries)-1); ; i++ {
		if e := &m.entries[i&mask]; e.question == q || e.op == 0 {
			return e
		}
	}
}

func (m *memo) get(q question) (node, bool) {
	e := m.slot(q)
	return e.answer, e.op != 0
}

func (m *memo) put(q question, answer node) node {
	*m.slot(q) = entry{q, answer}
	if m.used++; 3*m.used < 2*len(m.entries) {
		return answer
	}
	old := m.entries
	if 2*len(old) > m.most {
		clear(old)
		m.used = 0
		return answer
	}
	m.entries = make([]entry, 2*len(old))
	for _, e := range old {
		if e.op != 0 {
			*m.slot(e.question) = e
		}
	}
	return answer
}
