package solver

// contributor is a task that surely covers the window being explained.
type contributor struct {
	task   int32
	demand int64
	// newest is the latest of the events that say so.
	newest int32
}

// explain uses as short a window of time as it can, most often a single point,
// and no more of the tasks in it than it takes to fill the capacity.
func (c *cumulative) explain(s *Solver, lit Lit, why reason, at int32) {
	i, kind := why.hint>>hintBits, why.hint&hintMask
	task, time := &c.tasks[i], why.datum
	switch kind {
	case hintCapacity:
		c.explainHeight(s, none, time, time+1, c.capacity.boundIn(lit), at)
		c.noteOverload(s, c.capacity.boundIn(lit)-1, time)
	case hintAbsent:
		c.explainClash(s, i, time, time+1, c.leastDemand(s, task, at), at)
		s.because(task.Start.AtMost(time))
		s.because(task.End.AtLeast(time + 1))
	case hintDemand:
		c.explainClash(s, i, time, time+1, task.Demand.boundIn(lit.Not()), at)
		s.because(task.Present)
		s.because(task.Start.AtMost(time))
		s.because(task.End.AtLeast(time + 1))
	case hintStart:
		to := max(task.Start.boundIn(lit), time+1)
		from := min(s.minAt(task.End, at), to) - 1
		c.explainOverlap(s, i, from, to, at)
		s.because(task.End.AtLeast(from + 1))
	case hintEnd:
		from := min(task.End.boundIn(lit.Not()), time) - 1
		to := max(s.maxAt(task.Start, at), from) + 1
		c.explainOverlap(s, i, from, to, at)
		s.because(task.Start.AtMost(to - 1))
	case hintEndFollows:
		duration := s.minAt(task.Duration, at)
		s.because(task.Duration.AtLeast(duration))
		s.because(task.Start.AtLeast(task.End.boundIn(lit) - duration))
	case hintStartFollows:
		duration := s.minAt(task.Duration, at)
		s.because(task.Duration.AtLeast(duration))
		s.because(task.End.AtMost(task.Start.boundIn(lit.Not()) - 1 + duration))
	}
}

// leastDemand returns the lower bound of a task's demand, and cites it.
func (c *cumulative) leastDemand(s *Solver, task *Task, at int32) int64 {
	demand := s.minAt(task.Demand, at)
	s.because(task.Demand.AtLeast(demand))
	return demand
}

// explainOverlap says why task i cannot meet the window.
func (c *cumulative) explainOverlap(s *Solver, i int32, from, to int64, at int32) {
	task := &c.tasks[i]
	s.because(task.Present)
	if to-from > 1 {
		s.because(task.Lasts)
	}
	c.explainClash(s, i, from, to, c.leastDemand(s, task, at), at)
}

// explainClash says why the tasks other than i leave no room for a demand
// anywhere in the window.
func (c *cumulative) explainClash(s *Solver, i int32, from, to, demand int64, at int32) {
	capacity := s.maxAt(c.capacity, at)
	s.because(c.capacity.AtMost(capacity))
	c.explainHeight(s, i, from, to, capacity-demand+1, at)
	c.contributors = append(c.contributors, contributor{task: i, demand: demand})
	c.noteOverload(s, capacity, from)
}

// explainHeight says why tasks other than skipped demand at least height all
// through the window. It spares those whose bounds are newest, so that the
// explanation reaches as few levels as it can.
func (c *cumulative) explainHeight(s *Solver, skipped int32, from, to, height int64, at int32) {
	spare := c.findContributors(s, skipped, from, to, at) - height
	for spare > 0 {
		newest := -1
		for k, candidate := range c.contributors {
			if candidate.demand <= spare && (newest < 0 || candidate.newest > c.contributors[newest].newest) {
				newest = k
			}
		}
		if newest < 0 {
			break
		}
		spare -= c.contributors[newest].demand
		c.contributors[newest] = c.contributors[len(c.contributors)-1]
		c.contributors = c.contributors[:len(c.contributors)-1]
	}
	for _, found := range c.contributors {
		task := &c.tasks[found.task]
		floor, _ := s.Bounds(task.Demand)
		demand := max(found.demand-spare, floor)
		spare -= found.demand - demand
		s.because(task.Present)
		s.because(task.Demand.AtLeast(demand))
		s.because(task.Start.AtMost(from))
		s.because(task.End.AtLeast(to))
	}
}

// findContributors lists the tasks that cover the window, and sums their demands.
func (c *cumulative) findContributors(s *Solver, skipped int32, from, to int64, at int32) (total int64) {
	c.contributors = c.contributors[:0]
	for i := range c.tasks {
		task := &c.tasks[i]
		started, running := task.Start.AtMost(from), task.End.AtLeast(to)
		if !s.IsTrue(started) || !s.IsTrue(running) || !s.IsTrue(task.Present) || int32(i) == skipped {
			continue
		}
		newest := max(s.eventOrRoot(started), s.eventOrRoot(running), s.eventOrRoot(task.Present))
		if demand := s.minAt(task.Demand, at); newest < at && demand > 0 {
			c.contributors = append(c.contributors, contributor{int32(i), demand, newest})
			total += demand
		}
	}
	s.work += int64(2 * len(c.tasks))
	return total
}

// eventOrRoot is eventOf for any true literal.
func (s *Solver) eventOrRoot(lit Lit) int32 {
	if s.Always(lit) {
		return none
	}
	return s.eventOf(lit)
}

// refutes looks for a task that is too long for its bounds, or that must meet a
// window all through which the others leave it too little room.
func (c *cumulative) refutes(b box) bool {
	for i, task := range c.tasks {
		latestStart, earliestEnd := b.max(task.Start), b.min(task.End)
		from, to := earliestEnd-1, latestStart+1
		switch {
		case b.min(task.Start)+b.min(task.Duration) > b.max(task.End):
			return true
		case !b.isTrue(task.Present):
			continue
		case latestStart < earliestEnd: // The profile peaks where some compulsory part starts.
			from = latestStart
		case !b.isTrue(task.Lasts):
			continue
		}
		height := b.min(task.Demand)
		for k, other := range c.tasks {
			if k != i && b.max(other.Start) <= from && b.min(other.End) >= to && b.isTrue(other.Present) {
				height += b.min(other.Demand)
			}
		}
		if height > b.max(c.capacity) {
			return true
		}
	}
	return false
}
