package solver

// cumulative is
//
//	for every time t:  Σ demand of the present tasks with start <= t < end  <=  capacity
//
// It propagates by time-table. A task surely runs from its latest start to its
// earliest end; the sum of those compulsory parts is a profile, and no task may
// overlap a segment of it that leaves too little room.
type cumulative struct {
	tasks    []Task
	capacity Term

	parts        []part // by task
	changes      []change
	profile      []segment
	contributors []contributor

	// recurrences follows the sets of tasks that were found too much, by their hash.
	recurrences map[uint64]recurrence
	pushes      throttle
	energy      energyCheck
}

// Task holds a demand, which is never negative, from Start until End.
type Task struct {
	Present            Lit
	Start, End, Demand Term
	// Duration is no more than End - Start.
	Duration Term
	// Lasts, when true, promises that the task meets every interval of time that
	// begins before its end and ends after its start. A duration of 0 does not.
	Lasts Lit
}

// part is what a task adds to the profile. It is empty when the height is 0.
type part struct{ from, to, height int64 }

type change struct{ time, height int64 }

type segment struct{ from, to, height int64 }

// The inferences of cumulative. A hint is task<<hintBits | kind, and the datum is
// the time at the edge of the segment concerned.
const (
	hintCapacity = iota
	hintAbsent
	hintDemand
	hintStart
	hintEnd
	hintEndFollows
	hintStartFollows
	hintBits = 3
	hintMask = 1<<hintBits - 1
)

// AddCumulative requires that the tasks never demand more than capacity.
func (s *Solver) AddCumulative(tasks []Task, capacity Term) {
	views := []View{capacity.View.Negated()}
	for _, task := range tasks {
		views = append(views, task.Present.View, task.Lasts.View, task.Demand.View, task.Duration.View,
			task.Start.View, task.Start.View.Negated(), task.End.View, task.End.View.Negated())
	}
	s.AddClause(capacity.AtLeast(0))
	c := &cumulative{tasks: tasks, capacity: capacity, parts: make([]part, len(tasks)), recurrences: map[uint64]recurrence{}}
	s.register(c, inCumulative, costly, views...)
}

func (c *cumulative) propagate(s *Solver, self cause) bool {
	before := len(s.trail)
	return c.timeTable(s, self) && (len(s.trail) > before || c.checkEnergy(s))
}

func (c *cumulative) timeTable(s *Solver, self cause) bool {
	peak := c.buildProfile(s)
	if peak.height == 0 {
		return true
	}
	if !s.infer(c.capacity.AtLeast(peak.height), reason{self, hintCapacity, peak.from + (peak.to-peak.from-1)/2}) {
		return false
	}
	capacity, mayPush := s.Max(c.capacity), c.pushes.allows(s, int64(maxStepsAtOneDecision+4*len(c.tasks)))
	for i := range c.tasks {
		task := &c.tasks[i]
		if peak.height+s.Max(task.Demand) <= capacity || s.IsFalse(task.Present) {
			continue
		}
		present, demand := s.IsTrue(task.Present), s.Min(task.Demand)
		movable := s.Min(task.Start) < s.Max(task.Start) || s.Min(task.End) < s.Max(task.End)
		if mayPush && present && movable && s.IsTrue(task.Lasts) &&
			(!c.pushStart(s, self, i, capacity-demand) || !c.pushEnd(s, self, i, capacity-demand)) {
			return false
		}
		if (!present || demand < s.Max(task.Demand)) && !c.limitDemand(s, self, i, capacity) {
			return false
		}
	}
	return true
}

// buildProfile returns the highest segment.
func (c *cumulative) buildProfile(s *Solver) (peak segment) {
	changes := c.changes[:0]
	for i := range c.tasks {
		task := &c.tasks[i]
		p := part{from: s.Max(task.Start), to: s.Min(task.End)}
		if p.from < p.to && s.IsTrue(task.Present) {
			if p.height = s.Min(task.Demand); p.height > 0 {
				changes = append(changes, change{p.from, p.height}, change{p.to, -p.height})
			}
		}
		c.parts[i] = p
	}
	sortChanges(changes)
	profile, height := c.profile[:0], int64(0)
	for i := 1; i < len(changes); i++ {
		height += changes[i-1].height
		if from, to := changes[i-1].time, changes[i].time; from < to && height > 0 {
			profile = append(profile, segment{from, to, height})
			if height > peak.height {
				peak = segment{from, to, height}
			}
		}
	}
	c.changes, c.profile = changes, profile
	s.work += int64(4*len(c.tasks) + 4*len(changes))
	return peak
}

// sortChanges is a Shell sort, which needs no calls and is quick on few items.
func sortChanges(changes []change) {
	gap := 1
	for gap < len(changes)/12 {
		gap = 3*gap + 1
	}
	for ; gap > 0; gap /= 3 {
		for i := gap; i < len(changes); i++ {
			moved, j := changes[i], i
			for ; j >= gap && changes[j-gap].time > moved.time; j -= gap {
				changes[j] = changes[j-gap]
			}
			changes[j] = moved
		}
	}
}

// firstAfter returns the index of the first segment that ends after a time.
func (c *cumulative) firstAfter(time int64) int {
	low, high := 0, len(c.profile)
	for low < high {
		if middle := (low + high) / 2; c.profile[middle].to <= time {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// others returns the height of a segment without the part.
func (p part) others(g segment) int64 {
	if p.from <= g.from && g.to <= p.to {
		return g.height - p.height
	}
	return g.height
}

// pushStart moves a task past the segments that are higher than room.
func (c *cumulative) pushStart(s *Solver, self cause, i int, room int64) bool {
	task, hint := &c.tasks[i], int32(i)<<hintBits
	for k := c.firstAfter(s.Min(task.Start)); k < len(c.profile) && c.profile[k].from < s.Min(task.End); k++ {
		s.work += 2
		if g := c.profile[k]; c.parts[i].others(g) > room &&
			(!s.infer(task.Start.AtLeast(g.to), reason{self, hint | hintStart, g.from}) ||
				!s.infer(task.End.AtLeast(g.to+s.Min(task.Duration)), reason{cause: self, hint: hint | hintEndFollows})) {
			return false
		}
	}
	return true
}

// pushEnd is pushStart with time reversed.
func (c *cumulative) pushEnd(s *Solver, self cause, i int, room int64) bool {
	task, hint := &c.tasks[i], int32(i)<<hintBits
	k := c.firstAfter(s.Max(task.End) - 1)
	if k == len(c.profile) || c.profile[k].from >= s.Max(task.End) {
		k--
	}
	for ; k >= 0 && c.profile[k].to > s.Max(task.Start); k-- {
		s.work += 2
		if g := c.profile[k]; c.parts[i].others(g) > room &&
			(!s.infer(task.End.AtMost(g.from), reason{self, hint | hintEnd, g.to}) ||
				!s.infer(task.Start.AtMost(g.from-s.Min(task.Duration)), reason{cause: self, hint: hint | hintStartFollows})) {
			return false
		}
	}
	return true
}

// limitDemand fits a task under the highest point of its own compulsory part, or
// finds that it is absent.
func (c *cumulative) limitDemand(s *Solver, self cause, i int, capacity int64) bool {
	task, own := &c.tasks[i], c.parts[i]
	highest, why := int64(0), reason{cause: self, hint: int32(i) << hintBits}
	for k := c.firstAfter(own.from); own.from < own.to && k < len(c.profile) && c.profile[k].from < own.to; k++ {
		s.work += 2
		if g := c.profile[k]; own.others(g) > highest {
			highest, why.datum = own.others(g), max(g.from, own.from)
		}
	}
	switch {
	case highest == 0:
		return true
	case s.IsTrue(task.Present):
		why.hint |= hintDemand
		return s.infer(task.Demand.AtMost(capacity-highest), why)
	default:
		why.hint |= hintAbsent
		return s.Min(task.Demand)+highest <= capacity || s.infer(task.Present.Not(), why)
	}
}
