package configure

import (
	"math/rand/v2"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// survey works out the exact domains of some slots under the present choices.
//
// A value is possible once a witness has it, and impossible once the solver refutes
// it. Each search is steered toward as many open values as it can take, so a few
// witnesses cover most of them, and whole runs of values are refuted at once.
// The work goes in rounds that allow more and more to each question, so that a hard
// one never holds up the easy ones.
type survey struct {
	*Session
	choices []choice
	all     []solver.Lit // the assumptions for all of them

	tracked []*candidates // by slot, or nil
	// free are the candidates without a choice, and chosen those with one, by choice.
	free, chosen []*candidates

	// work is what one question may take in this round.
	work int64
	// failures counts how often in a row steering led nowhere.
	failures int
	random   *rand.Rand
	// progress, if set, is called between questions.
	progress func()
}

const (
	firstRoundWork = 2 * millisecond
	// From this work on, no question waits for another.
	patientWork = 20 * millisecond
)

func (s *Session) newSurvey() *survey {
	choices := s.current().choices
	return &survey{
		Session: s, choices: choices, all: s.assume(nil, choices...), work: firstRoundWork,
		tracked: make([]*candidates, len(s.slots)), chosen: make([]*candidates, len(choices)),
		random: rand.New(rand.NewPCG(1, 1)),
	}
}

// track adds slots, with what the pool and propagation tell of them.
func (v *survey) track(slots []int) {
	slots = slices.DeleteFunc(slots, func(i int) bool { return v.tracked[i] != nil })
	if len(slots) == 0 {
		return
	}
	for _, i := range slots {
		v.add(i)
	}
	v.inherit(v.lastSurvey, slots)
	v.witness(v.current().proposal.witness)
	v.pool.sift(v.witness)
	v.prune(v.all, v.free...)
	for _, c := range v.chosen {
		if c != nil && !c.settled() {
			v.prune(v.assumptionsFor(c), c)
		}
	}
}

func (v *survey) add(i int) {
	slot := &v.slots[i]
	c := &candidates{slot: i, choice: slices.IndexFunc(v.choices, func(c choice) bool { return c.slot == i })}
	if slot.isDecidedByValue() {
		c.verdicts = make([]verdict, slot.high-slot.low+1)
		c.open = len(c.verdicts)
	} else {
		assumptions := appendOpen(with(v.assumptionsFor(c)), slot.present)
		c.ends = [2]*descent{v.newDescent(assumptions, slot.term), v.newDescent(assumptions, slot.term.Negated())}
	}
	if v.tracked[i] = c; c.choice < 0 {
		v.free = append(v.free, c)
	} else {
		v.chosen[c.choice] = c
	}
}

// inherit takes over what an earlier survey ruled out, wherever its choices still
// hold. A click most often only adds one.
func (v *survey) inherit(earlier *survey, slots []int) {
	if earlier == nil {
		return
	}
	lifted := slices.DeleteFunc(slices.Clone(earlier.choices), func(old choice) bool {
		return slices.ContainsFunc(v.choices, func(c choice) bool { return c.slot == old.slot && c.low >= old.low && c.high <= old.high })
	})
	for _, i := range slots {
		if known := earlier.tracked[i]; known != nil && (len(lifted) == 0 || len(lifted) == 1 && lifted[0].slot == i) {
			v.tracked[i].inherit(known)
		}
	}
}

// assumptionsFor returns those of every choice but the candidates' own. It lists
// the far half of the choices first, then the far half of the rest, and so on. So
// neighbours share long prefixes, and k choices cost k·log k propagations, not k².
func (v *survey) assumptionsFor(c *candidates) []solver.Lit {
	if c.choice < 0 {
		return v.all
	}
	assumptions := make([]solver.Lit, 0, len(v.all)+3)
	for from, to := 0, len(v.choices); to-from > 1; {
		if middle := (from + to) / 2; c.choice < middle {
			assumptions, to = v.assume(assumptions, v.choices[middle:to]...), middle
		} else {
			assumptions, from = v.assume(assumptions, v.choices[from:middle]...), middle
		}
	}
	return assumptions
}

// witness notes all that an instance shows, and reports whether any of it is news.
func (v *survey) witness(w *witness) (news bool) {
	broken := -1
	for i := range v.choices {
		if !v.choices[i].allows(w) {
			if broken >= 0 {
				return false
			}
			broken = i
		}
	}
	groups := [][]*candidates{v.free, v.chosen}
	if broken >= 0 {
		groups = [][]*candidates{v.chosen[broken : broken+1]}
	}
	for _, group := range groups {
		for _, c := range group {
			news = c != nil && c.witness(&v.slots[c.slot], w) || news
		}
	}
	return news
}

func (v *survey) prune(assumptions []solver.Lit, group ...*candidates) {
	if v.Propagate(assumptions) == solver.Satisfied {
		for _, c := range group {
			c.prune(v.searcher)
		}
	}
}

// round gives each open question its turn, and reports whether none is left.
func (v *survey) round() bool {
	unsettled := slices.DeleteFunc(slices.Concat(v.free, v.chosen), func(c *candidates) bool { return c == nil || c.settled() })
	v.failures = 0
	// The least totals come first: they are shown most, and their witnesses leave
	// the most room under a deadline or a budget.
	for _, total := range []int{v.time, v.price} {
		if c := v.tracked[total]; c != nil {
			v.descend(c.ends[0])
		}
	}
	for _, c := range unsettled {
		v.decideValues(c)
	}
	// How dear or slow a product can be matters least, and is often the hardest.
	optionsWait := slices.ContainsFunc(unsettled, func(c *candidates) bool { return c.open > 0 }) && v.work < patientWork
	for _, c := range unsettled {
		switch isTotal := c.slot == v.time || c.slot == v.price; {
		case c.verdicts != nil:
		case !isTotal:
			v.descend(c.ends[0])
			v.descend(c.ends[1])
		case !optionsWait:
			v.descend(c.ends[1])
		}
	}
	if !v.halted() {
		v.work = min(3*v.work, 1000*millisecond)
	}
	return !slices.ContainsFunc(unsettled, func(c *candidates) bool { return !c.settled() })
}

func (v *survey) descend(d *descent) {
	if !d.proved() && !v.halted() {
		d.run(2 * v.work)
		v.report()
	}
}

func (v *survey) report() {
	if v.progress != nil {
		v.progress()
	}
}

func (v *survey) decideValues(c *candidates) {
	if c.open == 0 {
		return
	}
	slot, assumptions := &v.slots[c.slot], v.assumptionsFor(c)
	if len(v.times) > 0 && slot.Values == nil && c.open > 2 {
		v.sweep(assumptions, c)
	}
	for from := 0; !v.halted(); v.report() {
		first, last, found := c.openRun(from)
		if !found {
			return
		}
		w, outcome := v.findWithin(slot.assumeBetween(with(assumptions), slot.low+int64(first), slot.low+int64(last)), c)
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
func (v *survey) refuteFromAfar(c *candidates, assumptions []solver.Lit, first, last int) {
	slot := &v.slots[c.slot]
	above := slices.Contains(c.verdicts[:first], possible)
	for outcome := solver.Refuted; outcome == solver.Refuted && first < last; {
		from, to := first, (first+last-1)/2
		if above {
			from, to = to+1, last
		}
		var w *witness
		w, outcome = v.find(slot.assumeBetween(with(assumptions), slot.low+int64(from), slot.low+int64(to)), v.work/2, c.last)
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
