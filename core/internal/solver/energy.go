package solver

// Tasks that must lie within a window of time must fit into it:
//
//	Σ duration·demand <= capacity·length
//
// and, where no more than some number of them can run side by side,
//
//	Σ duration <= lanes·length   and   count <= lanes·floor(length / shortest)
//
// A time-table sees none of this while the tasks have room to move, and clauses need
// exponentially many steps to count. The check only ever fails; it narrows nothing.

// energyCheck holds the state of a cumulative's check.
type energyCheck struct {
	items []item // every task, by latest end
	froms []change
	// The check is skipped ever more often while it finds nothing.
	skips, skipsLeft int
}

// item is a task's bounds. Its duration is 0 if it does not count.
type item struct {
	from, to, duration, demand int64
	task                       int32
}

// workload sums up some items.
type workload struct{ energy, duration, count, shortest, lightest int64 }

const maxSkips = 256

func (w *workload) add(it item) {
	if w.count == 0 {
		w.shortest, w.lightest = it.duration, it.demand
	}
	const saturated = 1 << 61
	w.energy = min(w.energy+times(it.duration, it.demand), saturated)
	w.duration = min(w.duration+it.duration, saturated)
	w.count++
	w.shortest, w.lightest = min(w.shortest, it.duration), min(w.lightest, it.demand)
}

// length returns the least time that the work takes.
func (w *workload) length(capacity int64) int64 {
	lanes := capacity / w.lightest
	return max((w.energy-1)/capacity+1, (w.duration-1)/lanes+1, times((w.count-1)/lanes+1, w.shortest))
}

// checkEnergy returns false on a conflict.
func (c *cumulative) checkEnergy(s *Solver) bool {
	e := &c.energy
	if e.skipsLeft--; e.skipsLeft > 0 && s.depth() != len(s.assumed.literals) {
		return true
	}
	capacity := s.Max(c.capacity)
	total := c.collectItems(s, capacity)
	for k, from := range e.froms {
		if total.count > 2 && (k == 0 || from.time != e.froms[k-1].time) && !c.checkWindows(s, from.time, capacity, total.duration) {
			e.skips, e.skipsLeft = 0, 0
			return false
		}
	}
	e.skips = min(e.skips+1+e.skips/8, maxSkips)
	e.skipsLeft = e.skips
	return true
}

// collectItems refreshes the items, which keep most of their order from last time.
func (c *cumulative) collectItems(s *Solver, capacity int64) (total workload) {
	e := &c.energy
	for len(e.items) < len(c.tasks) {
		e.items = append(e.items, item{task: int32(len(e.items))})
	}
	e.froms = e.froms[:0]
	for i := range e.items {
		task := &c.tasks[e.items[i].task]
		it := item{s.Min(task.Start), s.Max(task.End), s.Min(task.Duration), s.Min(task.Demand), e.items[i].task}
		if it.duration > 0 && it.demand > 0 && it.demand <= capacity && s.IsTrue(task.Present) {
			total.add(it)
			e.froms = append(e.froms, change{time: it.from})
		} else {
			it.duration = 0
		}
		j := i
		for ; j > 0 && e.items[j-1].to > it.to; j-- {
			e.items[j] = e.items[j-1]
		}
		e.items[j] = it
		s.work += int64(8 + i - j)
	}
	sortChanges(e.froms)
	return total
}

// checkWindows checks those that begin at from, and are shorter than enough.
func (c *cumulative) checkWindows(s *Solver, from, capacity, enough int64) bool {
	var w workload
	for last, it := range c.energy.items {
		if s.work++; it.to-from >= enough {
			break
		}
		if it.duration == 0 || it.from < from {
			continue
		}
		if w.add(it); w.duration > it.to-from && w.length(capacity) > it.to-from {
			c.explainWindow(s, c.energy.items[:last+1], from, from+w.length(capacity)-1, capacity)
			return false
		}
	}
	return true
}

// explainWindow leaves the conflict in s.antecedents. The window is the widest that
// is still too short.
func (c *cumulative) explainWindow(s *Solver, items []item, from, to, capacity int64) {
	s.antecedents = s.antecedents[:0]
	s.analysis.sources |= 1 << inCumulative
	s.because(c.capacity.AtMost(capacity))
	for _, it := range items {
		if task := &c.tasks[it.task]; it.duration > 0 && it.from >= from {
			s.because(task.Present)
			s.because(task.Start.AtLeast(from))
			s.because(task.End.AtMost(to))
			s.because(task.Duration.AtLeast(it.duration))
			s.because(task.Demand.AtLeast(it.demand))
		}
	}
	if checking {
		s.checkConflict(overfullWindow{c, items, from, to})
	}
}

// overfullWindow says that some of the items lie between two times, and cannot all fit there.
type overfullWindow struct {
	resource *cumulative
	items    []item
	from, to int64
}

func (o overfullWindow) refutes(b box) bool {
	var energy, duration, count int64
	shortest, lightest := int64(Unlimited), int64(Unlimited)
	for _, it := range o.items {
		task := o.resource.tasks[it.task]
		lasts, demands := b.min(task.Duration), b.min(task.Demand)
		inside := b.isTrue(task.Present) && b.min(task.Start) >= o.from && b.max(task.End) <= o.to
		if inside && it.duration > 0 && it.from >= o.from && lasts > 0 && demands > 0 {
			energy, duration, count = min(energy+times(lasts, demands), Unlimited), min(duration+lasts, Unlimited), count+1
			shortest, lightest = min(shortest, lasts), min(lightest, demands)
		}
	}
	length, capacity := o.to-o.from, b.max(o.resource.capacity)
	lanes := capacity / lightest
	return energy > times(capacity, length) || duration > times(lanes, length) || count > times(lanes, length/shortest)
}
