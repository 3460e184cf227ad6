package snapshot

import (
	"cmp"
	"slices"
)

// A Reduction is what comes of letting every process finish that can, one at a time.
// The snapshot is deadlocked exactly if some are stuck.
type Reduction struct {
	// Order has the processes that can finish, in an order that works. Those that already have are first.
	Order []int
	// Stuck has those that cannot finish, whatever is granted.
	Stuck []int
	// Grants has every request that the free units can meet, by process and then by resource.
	Grants []Grant
}

// A Grant is an enabled step that meets a request.
type Grant struct {
	Step
	// Safe is true if every process can still finish after it.
	Safe bool
}

// Reduce takes polynomial time: one reduction for the order, and one a resource for the grants.
func (s *Snapshot) Reduce() Reduction {
	r := newReducer(s)
	r.start(s.Available)
	r.settle()
	var result Reduction
	var running []int
	for _, p := range r.order {
		if s.Finished(p) {
			result.Order = append(result.Order, p)
		} else {
			running = append(running, p)
		}
	}
	result.Order = append(result.Order, running...)
	for p, unmet := range r.unmet {
		if unmet > 0 {
			result.Stuck = append(result.Stuck, p)
		}
	}
	for resource := range s.Resources {
		result.Grants = append(result.Grants, r.grants(s.Available, resource, result.Stuck == nil)...)
	}
	slices.SortFunc(result.Grants, func(a, b Grant) int { return cmp.Or(a.Process-b.Process, a.Resource-b.Resource) })
	return result
}

// A reducer is Holt's reduction, with each resource's requests in a queue by size.
type reducer struct {
	holds, wants, queues [][]share

	free []int64
	// met counts the requests of each queue that free covers, and unmet those of each process that it does not.
	met, unmet []int
	// order has the processes with no unmet request. The first released of them have given back their units.
	order    []int
	released int
}

func newReducer(s *Snapshot) *reducer {
	r := &reducer{holds: shares(s.Allocation), wants: shares(s.Request), queues: make([][]share, len(s.Resources)),
		met: make([]int, len(s.Resources)), unmet: make([]int, len(s.Processes))}
	for _, row := range r.wants {
		for _, want := range row {
			r.queues[want.Resource] = append(r.queues[want.Resource], want)
		}
	}
	for _, queue := range r.queues {
		slices.SortFunc(queue, func(a, b share) int { return cmp.Or(cmp.Compare(a.units, b.units), a.Process-b.Process) })
	}
	return r
}

func (r *reducer) start(free []int64) {
	r.free, r.order, r.released = make([]int64, len(free)), nil, 0
	clear(r.met)
	for p, wants := range r.wants {
		if r.unmet[p] = len(wants); len(wants) == 0 {
			r.order = append(r.order, p)
		}
	}
	for resource, units := range free {
		r.add(resource, units)
	}
}

func (r *reducer) add(resource int, units int64) {
	r.free[resource] += units
	for _, want := range r.queues[resource][r.met[resource]:] {
		if want.units > r.free[resource] {
			break
		}
		r.met[resource]++
		if r.unmet[want.Process]--; r.unmet[want.Process] == 0 {
			r.order = append(r.order, want.Process)
		}
	}
}

func (r *reducer) settle() {
	for ; r.released < len(r.order); r.released++ {
		for _, held := range r.holds[r.order[r.released]] {
			r.add(held.Resource, held.units)
		}
	}
}

// grants judges the requests for one resource. From a safe state a grant is safe exactly if its
// process can still finish, that is, if a reduction without the granted units meets its other
// requests. With the largest grant first, each reduction continues the one before.
func (r *reducer) grants(available []int64, resource int, safeNow bool) []Grant {
	var grants []Grant
	var withheld int64
	for _, want := range slices.Backward(r.queues[resource]) {
		if want.units > available[resource] {
			continue
		}
		if withheld == 0 {
			free := slices.Clone(available)
			free[resource] -= want.units
			r.start(free)
		} else {
			r.add(resource, withheld-want.units)
		}
		withheld = want.units
		r.settle()
		others := r.unmet[want.Process]
		if want.units > r.free[resource] {
			others--
		}
		grants = append(grants, Grant{want.Step, safeNow && others == 0})
	}
	return grants
}
