package structure

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// minRays is the least room that the search has for partial sums, which may outnumber the semiflows.
const minRays = 10_000

// ErrTooManySemiflows says that the semiflows, or the partial sums on the way to them, passed the limit.
var ErrTooManySemiflows = errors.New("the search for semiflows outgrew its limit")

// PSemiflows lists the minimal P-semiflows: positive weights on as few places as can be, under
// which no transition changes the sum of the tokens. They come by size, then by their places.
//
// It lists at most limit, which must be positive. With an error, which is ErrTooManySemiflows,
// ErrTooLarge or that of ctx, some may be missing, but each one returned is minimal.
func PSemiflows(ctx context.Context, rules *petri.Rules, limit int) ([]Vector, error) {
	byPlace, _ := incidence(rules)
	return semiflows(ctx, byPlace, len(rules.Of), limit)
}

// TSemiflows lists the minimal T-semiflows: numbers of firings that together change no place.
// The rest is as for PSemiflows.
func TSemiflows(ctx context.Context, rules *petri.Rules, limit int) ([]Vector, error) {
	_, byTransition := incidence(rules)
	return semiflows(ctx, byTransition, len(rules.Net.Places), limit)
}

// A ray is a minimal non-negative combination that is zero in the columns done so far.
type ray struct {
	combination
	// signature has bit i mod 64 set for each row i that has a weight.
	signature uint64
}

// A cone is the state of Farkas's elimination, a column at a time, with Motzkin's test of adjacency.
type cone struct {
	pacer
	rays    []*ray
	columns int
	room    int
	// narrowed is why rows were given up, if any were.
	narrowed error
	// markedIn is by row, and holds the number of the last pair that had it.
	markedIn []int64
	pair     int64
}

func semiflows(ctx context.Context, rows []combination, columns, limit int) ([]Vector, error) {
	c := cone{pacer: pacer{ctx: ctx}, columns: columns, room: max(limit, minRays, 2*len(rows)), markedIn: make([]int64, len(rows))}
	for i, row := range rows {
		c.rays = append(c.rays, &ray{row, 1 << (i % 64)})
	}
	stopped := c.run()
	var found []Vector
	for _, r := range c.rays {
		if len(r.sum) == 0 {
			found = append(found, r.weights)
		}
	}
	slices.SortFunc(found, func(a, b Vector) int {
		return cmp.Or(len(a)-len(b), slices.CompareFunc(a, b, func(x, y Entry) int { return x.Index - y.Index }))
	})
	if len(found) > limit {
		return found[:limit], cmp.Or(stopped, ErrTooManySemiflows)
	}
	return found, stopped
}

func (c *cone) run() error {
	above, below := make([]int64, c.columns), make([]int64, c.columns)
	for {
		column, work := c.cheapestColumn(above, below)
		if column < 0 {
			return c.narrowed
		}
		if err := c.spend(work); err != nil {
			return err
		}
		// Once the list is incomplete anyway, a step that may not fit is not worth trying.
		err := c.narrowed
		if err == nil || above[column]*below[column]+int64(len(c.rays)) <= int64(c.room) {
			err = c.eliminate(column)
		}
		if errors.Is(err, ErrTooManySemiflows) || errors.Is(err, ErrTooLarge) {
			c.narrowed = err
			c.narrow(column, cmp.Or(cmp.Compare(above[column], below[column]), 1))
		} else if err != nil {
			return err
		}
	}
}

// cheapestColumn counts each column's signs, and returns the one that adds fewest rays, or −1 if all are done.
func (c *cone) cheapestColumn(above, below []int64) (best, work int) {
	clear(above)
	clear(below)
	for _, r := range c.rays {
		work += 1 + len(r.sum)
		for _, e := range r.sum {
			if e.Value.Sign() > 0 {
				above[e.Index]++
			} else {
				below[e.Index]++
			}
		}
	}
	growth := func(i int) int64 { return above[i]*below[i] - above[i] - below[i] }
	best = -1
	for i := range above {
		if above[i]+below[i] > 0 && (best < 0 || growth(i) < growth(best)) {
			best = i
		}
	}
	return best, work
}

// eliminate makes the rays zero in a column. With an error it leaves them as they were.
func (c *cone) eliminate(column int) error {
	var above, below []*ray
	next, words := make([]*ray, 0, len(c.rays)), 0
	for _, r := range c.rays {
		switch r.sum.at(column).Sign() {
		case 1:
			above = append(above, r)
		case -1:
			below = append(below, r)
		default:
			next, words = append(next, r), words+r.words
		}
	}
	for _, a := range above {
		for _, b := range below {
			if err := c.spend(len(c.rays) + a.words + b.words); err != nil {
				return err
			}
			if !c.adjacent(a, b) {
				continue
			}
			r := &ray{a.cancel(b.combination, column), a.signature | b.signature}
			if next, words = append(next, r), words+r.words; len(next) > c.room {
				return ErrTooManySemiflows
			}
			if words > maxWords {
				return ErrTooLarge
			}
		}
	}
	c.rays = next
	return nil
}

// adjacent reports whether no third ray lies within the rows of a and b. Just then their sum is minimal.
func (c *cone) adjacent(a, b *ray) bool {
	c.pair++
	for _, r := range []*ray{a, b} {
		for _, e := range r.weights {
			c.markedIn[e.Index] = c.pair
		}
	}
	beyond := func(e Entry) bool { return c.markedIn[e.Index] != c.pair }
	foreign := ^(a.signature | b.signature)
	for _, r := range c.rays {
		if r.signature&foreign == 0 && r != a && r != b && !slices.ContainsFunc(r.weights, beyond) {
			return false
		}
	}
	return true
}

// narrow gives up one row: the one that is in nearest to half the rays with a given sign in a column.
// The rays without it are those of a face of the cone, so what is found later is still minimal.
func (c *cone) narrow(column, sign int) {
	uses, crowd := make([]int, len(c.markedIn)), 0
	for _, r := range c.rays {
		if r.sum.at(column).Sign() == sign {
			crowd++
			for _, e := range r.weights {
				uses[e.Index]++
			}
		}
	}
	offHalf := func(row int) int { return max(2*uses[row]-crowd, crowd-2*uses[row]) }
	best := -1
	for row, n := range uses {
		if n > 0 && (best < 0 || offHalf(row) < offHalf(best)) {
			best = row
		}
	}
	c.rays = slices.DeleteFunc(c.rays, func(r *ray) bool { return r.weights.at(best).Sign() != 0 })
}
