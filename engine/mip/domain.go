package mip

// limit says that a variable is at most value, or at least value.
type limit struct {
	v     Var
	upper bool
	value int64
}

// opposite is the limit that an integer variable meets exactly when it does not meet l.
func (l limit) opposite() limit {
	if l.upper {
		return limit{l.v, false, l.value + 1}
	}
	return limit{l.v, true, l.value - 1}
}

// side numbers the two bounds of each variable.
func side(v Var, upper bool) int {
	if upper {
		return 2*int(v) + 1
	}
	return 2 * int(v)
}

// inequality is terms ≤ most.
type inequality struct {
	terms []Term
	most  int64
}

type change struct {
	limit
	previous int64
}

// domain holds the variables' bounds, and tightens them by what each row implies, in exact integers.
type domain struct {
	columns      []column
	bound        []int64 // by side
	inequalities []inequality
	watchers     [][]int // by side: the inequalities whose least value depends on it
	queue        []int
	queued       []bool
	trail        []change
	failed       int // the inequality that the last failed propagation broke
}

func newDomain(p *Program) *domain {
	d := &domain{columns: p.columns, watchers: make([][]int, 2*len(p.columns))}
	for _, c := range p.columns {
		d.bound = append(d.bound, c.lo, c.hi)
	}
	for _, r := range p.rows {
		if !isOpen(r.hi) {
			d.add(inequality{r.terms, r.hi})
		}
		if !isOpen(r.lo) {
			d.add(inequality{negated(r.terms), -r.lo})
		}
	}
	return d
}

func negated(terms []Term) []Term {
	out := make([]Term, len(terms))
	for k, t := range terms {
		out[k] = Term{t.Var, -t.Coef}
	}
	return out
}

func (d *domain) add(q inequality) int {
	i := len(d.inequalities)
	d.inequalities, d.queued = append(d.inequalities, q), append(d.queued, false)
	for _, t := range q.terms {
		s := side(t.Var, t.Coef < 0)
		d.watchers[s] = append(d.watchers[s], i)
	}
	d.enqueue(i)
	return i
}

func (d *domain) enqueue(i int) {
	if !d.queued[i] {
		d.queued[i], d.queue = true, append(d.queue, i)
	}
}

func (d *domain) lo(v Var) int64 { return d.bound[2*v] }
func (d *domain) hi(v Var) int64 { return d.bound[2*v+1] }

func (d *domain) isBinary(v Var) bool { return d.columns[v].integer && d.lo(v) == 0 && d.hi(v) == 1 }

func (d *domain) implies(l limit) bool {
	if l.upper {
		return d.hi(l.v) <= l.value
	}
	return d.lo(l.v) >= l.value
}

// tighten applies l, and reports whether its variable still has a value.
func (d *domain) tighten(l limit) bool {
	if d.implies(l) {
		return true
	}
	if l.value < d.lo(l.v) || l.value > d.hi(l.v) {
		return false
	}
	s := side(l.v, l.upper)
	d.trail = append(d.trail, change{l, d.bound[s]})
	d.bound[s] = l.value
	for _, i := range d.watchers[s] {
		d.enqueue(i)
	}
	return true
}

// undo takes back all but the first mark changes.
func (d *domain) undo(mark int) {
	for k := len(d.trail) - 1; k >= mark; k-- {
		c := d.trail[k]
		d.bound[side(c.v, c.upper)] = c.previous
	}
	d.trail = d.trail[:mark]
}

func (d *domain) assume(l limit) bool { return d.tighten(l) && d.propagate() }

// propagate reports false only if no solution lies within the bounds. Its effort is capped, as
// rows such as x < y and y < x would otherwise creep along a wide range one unit at a time.
func (d *domain) propagate() bool {
	consistent, budget := true, 100+10*len(d.inequalities)
	for k := 0; k < len(d.queue); k++ {
		i := d.queue[k]
		d.queued[i] = false
		if consistent && k < budget && !d.enforce(d.inequalities[i]) {
			consistent, d.failed = false, i
		}
	}
	d.queue = d.queue[:0]
	return consistent
}

// least returns the least value of those terms that have one, and how many have none.
func (d *domain) least(terms []Term, c *checked) (sum int64, open int) {
	for _, t := range terms {
		if b := d.bound[side(t.Var, t.Coef < 0)]; isOpen(b) {
			open++
		} else if b != 0 {
			sum = c.add(sum, c.mul(t.Coef, b))
		}
	}
	return sum, open
}

func (d *domain) enforce(q inequality) bool {
	var c checked
	least, open := d.least(q.terms, &c)
	slack := c.add(q.most, -least)
	if c.overflow || open > 1 || isOpen(q.most) {
		return true
	}
	if open == 0 && slack < 0 {
		return false
	}
	for _, t := range q.terms {
		from := d.bound[side(t.Var, t.Coef < 0)]
		if open == 1 && !isOpen(from) || d.lo(t.Var) == d.hi(t.Var) {
			continue
		}
		if open == 1 {
			from = 0
		}
		if l, ok := d.reach(t, from, slack); ok && !d.tighten(l) {
			return false
		}
	}
	return true
}

// reach returns how far the variable of t can go from a value before t has grown by more than slack.
func (d *domain) reach(t Term, from, slack int64) (limit, bool) {
	steps := slack
	if size := abs(t.Coef); size > 1 && d.columns[t.Var].integer {
		steps = floorDiv(slack, size)
	} else if size > 1 {
		steps = ceilDiv(slack, size)
	}
	l := limit{t.Var, true, from + steps}
	if t.Coef < 0 {
		l = limit{t.Var, false, from - steps}
	}
	return l, inRange(steps) && abs(l.value) <= largestImpliedBound
}

// largestImpliedBound keeps out bounds so large that they would help nothing and spoil the arithmetic.
const largestImpliedBound = 1 << 30
