package search

import (
	"math/rand/v2"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// Survey works out the exact domains of some slots under the present limits.
//
// A value is possible once a witness has it, and impossible once the solver refutes
// it. Each search is steered toward as many open values as it can take, so a few
// witnesses cover most of them, and whole runs of values are refuted at once.
// The work goes in rounds that allow more and more to each question, so that a hard
// one never holds up the easy ones.
type Survey struct {
	searcher *Searcher
	limits   []Limit
	all      []solver.Lit // the assumptions for all of them

	tracked []*Candidates // by slot, or nil
	// free are the candidates without a limit, and limited those with one, by limit.
	free, limited []*Candidates

	// start honours the limits.
	start *Witness
	// earlier is a survey under other limits, or nil.
	earlier *Survey

	// work is what one question may take in this round.
	work int64
	// failures counts how often in a row steering led nowhere.
	failures int
	random   *rand.Rand
	// Progress, if set, is called between questions.
	Progress func()
}

const (
	firstRoundWork = 2 * Quantum
	// From this work on, no question waits for another.
	patientWork = 20 * Quantum
)

// NewSurvey returns a survey under limits that start honours. It takes over what
// still holds of an earlier one, which may be nil.
func (s *Searcher) NewSurvey(limits []Limit, start *Witness, earlier *Survey) *Survey {
	if earlier != nil {
		earlier.earlier = nil // or each survey would keep all before it alive
	}
	return &Survey{
		searcher: s, limits: limits, all: s.Assume(nil, limits...), start: start, earlier: earlier, work: firstRoundWork,
		tracked: make([]*Candidates, len(s.Slots)), limited: make([]*Candidates, len(limits)),
		random: rand.New(rand.NewPCG(1, 1)),
	}
}

// Of returns what is known of a slot, or nil if it is not tracked.
func (v *Survey) Of(slot int) *Candidates { return v.tracked[slot] }

// Track adds slots, with what the pool and propagation tell of them.
func (v *Survey) Track(slots []int) {
	slots = slices.DeleteFunc(slots, func(i int) bool { return v.tracked[i] != nil })
	if len(slots) == 0 {
		return
	}
	for _, i := range slots {
		v.add(i)
	}
	v.inherit(v.earlier, slots)
	v.witness(v.start)
	v.searcher.Pool.sift(v.witness)
	v.prune(v.all, v.free...)
	for _, c := range v.limited {
		if c != nil && !c.Settled() {
			v.prune(v.assumptionsFor(c), c)
		}
	}
}

func (v *Survey) add(i int) {
	slot := &v.searcher.Slots[i]
	c := &Candidates{slot: i, limit: slices.IndexFunc(v.limits, func(c Limit) bool { return c.Slot == i })}
	if slot.ByValue {
		c.verdicts = make([]verdict, slot.High-slot.Low+1)
		c.open = len(c.verdicts)
	} else {
		assumptions := AppendOpen(With(v.assumptionsFor(c)), slot.Exists)
		c.ends = [2]*Descent{v.searcher.NewDescent(assumptions, slot.Term), v.searcher.NewDescent(assumptions, slot.Term.Negated())}
	}
	if v.tracked[i] = c; c.limit < 0 {
		v.free = append(v.free, c)
	} else {
		v.limited[c.limit] = c
	}
}

// inherit takes over what an earlier survey ruled out, wherever its limits still
// hold. A click most often only adds one.
func (v *Survey) inherit(earlier *Survey, slots []int) {
	if earlier == nil {
		return
	}
	lifted := slices.DeleteFunc(slices.Clone(earlier.limits), func(old Limit) bool {
		return slices.ContainsFunc(v.limits, func(c Limit) bool { return c.Slot == old.Slot && c.Low >= old.Low && c.High <= old.High })
	})
	for _, i := range slots {
		if known := earlier.tracked[i]; known != nil && (len(lifted) == 0 || len(lifted) == 1 && lifted[0].Slot == i) {
			v.tracked[i].inherit(known)
		}
	}
}

// assumptionsFor returns those of every limit but the candidates' own. It lists
// the far half of the limits first, then the far half of the rest, and so on. So
// neighbours share long prefixes, and k limits cost k·log k propagations, not k².
func (v *Survey) assumptionsFor(c *Candidates) []solver.Lit {
	if c.limit < 0 {
		return v.all
	}
	assumptions := make([]solver.Lit, 0, len(v.all)+3)
	for from, to := 0, len(v.limits); to-from > 1; {
		if middle := (from + to) / 2; c.limit < middle {
			assumptions, to = v.searcher.Assume(assumptions, v.limits[middle:to]...), middle
		} else {
			assumptions, from = v.searcher.Assume(assumptions, v.limits[from:middle]...), middle
		}
	}
	return assumptions
}

// witness notes all that an instance shows, and reports whether any of it is news.
func (v *Survey) witness(w *Witness) (news bool) {
	broken := -1
	for i := range v.limits {
		if !v.limits[i].Allows(w) {
			if broken >= 0 {
				return false
			}
			broken = i
		}
	}
	groups := [][]*Candidates{v.free, v.limited}
	if broken >= 0 {
		groups = [][]*Candidates{v.limited[broken : broken+1]}
	}
	for _, group := range groups {
		for _, c := range group {
			news = c != nil && c.witness(&v.searcher.Slots[c.slot], w) || news
		}
	}
	return news
}

func (v *Survey) prune(assumptions []solver.Lit, group ...*Candidates) {
	if v.searcher.Engine.Propagate(assumptions) == solver.Satisfied {
		for _, c := range group {
			c.prune(v.searcher)
		}
	}
}

// Round gives each open question its turn, and reports whether none is left.
func (v *Survey) Round() bool {
	unsettled := slices.DeleteFunc(slices.Concat(v.free, v.limited), func(c *Candidates) bool { return c == nil || c.Settled() })
	v.failures = 0
	// The least totals come first: they are shown most, and their witnesses leave
	// the most room under a deadline or a budget.
	for _, total := range []int{v.searcher.Makespan, v.searcher.Cost} {
		if c := v.tracked[total]; c != nil {
			v.descend(c.ends[0])
		}
	}
	for _, c := range unsettled {
		v.decideValues(c)
	}
	// How dear or slow a product can be matters least, and is often the hardest.
	optionsWait := v.hasOpenValues() && v.work < patientWork
	for _, c := range unsettled {
		switch isTotal := c.slot == v.searcher.Makespan || c.slot == v.searcher.Cost; {
		case c.verdicts != nil:
		case !isTotal:
			v.descend(c.ends[0])
			v.descend(c.ends[1])
		case !optionsWait:
			v.descend(c.ends[1])
		}
	}
	// Once they have waited long, the least totals get more than all the derived ends.
	for _, total := range []int{v.searcher.Cost, v.searcher.Makespan} {
		if c := v.tracked[total]; c != nil && v.work >= patientWork && !c.ends[0].Proved() && !v.hasOpenValues() {
			c.ends[0].Run(8 * v.work)
			v.report()
		}
	}
	if !v.searcher.Halted() {
		v.work = min(3*v.work, 1000*Quantum)
	}
	return !slices.ContainsFunc(unsettled, func(c *Candidates) bool { return !c.Settled() })
}

func (v *Survey) hasOpenValues() bool {
	return slices.ContainsFunc(v.tracked, func(c *Candidates) bool { return c != nil && c.open > 0 })
}

func (v *Survey) descend(d *Descent) {
	if !d.Proved() && !v.searcher.Halted() {
		d.Run(2 * v.work)
		v.report()
	}
}

func (v *Survey) report() {
	if v.Progress != nil {
		v.Progress()
	}
}

func (v *Survey) decideValues(c *Candidates) {
	if c.open == 0 {
		return
	}
	slot, assumptions := &v.searcher.Slots[c.slot], v.assumptionsFor(c)
	const longList = 16
	if len(v.searcher.Times) > 0 && (slot.Ordinal && c.open > 2 || c.open > longList) {
		steady := v.steady(assumptions, c)
		v.sweepBelowLargest(steady, c)
		if v.sweep(steady, c); c.limit >= 0 {
			v.sweep(assumptions, c)
		}
	}
	for from := 0; !v.searcher.Halted(); v.report() {
		first, last, found := c.openRun(from)
		if !found {
			return
		}
		w, outcome := v.findWithin(slot.AssumeBetween(With(assumptions), slot.Low+int64(first), slot.Low+int64(last)), c)
		switch outcome {
		case solver.Satisfied:
			v.witness(w)
		case solver.Refuted:
			c.refute(first, last)
		case solver.Unknown:
			v.refuteFromAfar(c, assumptions, first, last)
			from = last + 1
		}
	}
}

// refuteFromAfar trims a run that is too hard as a whole. The hard values are most
// often those next to a possible one, and the rest can be shown as gone meanwhile.
func (v *Survey) refuteFromAfar(c *Candidates, assumptions []solver.Lit, first, last int) {
	slot := &v.searcher.Slots[c.slot]
	above := slices.Contains(c.verdicts[:first], possible)
	for outcome := solver.Refuted; outcome == solver.Refuted && first < last; {
		from, to := first, (first+last-1)/2
		if above {
			from, to = to+1, last
		}
		var w *Witness
		w, outcome = v.searcher.Find(slot.AssumeBetween(With(assumptions), slot.Low+int64(from), slot.Low+int64(to)), v.work/2, c.last)
		if w != nil {
			v.witness(w)
		} else if outcome == solver.Refuted {
			c.refute(from, to)
		}
		if above {
			last = from - 1
		} else {
			first = to + 1
		}
	}
}
