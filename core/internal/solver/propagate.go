package solver

import "slices"

// propagator narrows bounds by one constraint.
type propagator interface {
	// propagate calls infer with self as the cause, and returns false at the
	// first conflict. Once all its variables are fixed it must fail unless the
	// constraint holds. It is woken by its own inferences too.
	propagate(s *Solver, self cause) bool
	// explain calls because with literals that held before the event at and
	// that imply lit, which is no stronger than what was inferred for this reason.
	explain(s *Solver, lit Lit, why reason, at int32)
	checker
}

// priority orders the propagators, the cheapest first.
type priority uint8

const (
	cheap priority = iota
	moderate
	costly
	priorities
)

type scheduled struct {
	propagator
	account  account
	priority priority
	queued   bool
}

type queue struct {
	items []int32
	head  int
}

// register adds a propagator, to be woken when a lower bound of the views rises.
func (s *Solver) register(p propagator, account account, rank priority, views ...View) int32 {
	s.backjump(0)
	id := int32(len(s.propagators))
	s.propagators = append(s.propagators, scheduled{propagator: p, account: account, priority: rank})
	for _, view := range views {
		known := s.subscribers[view]
		if view.variable() != 0 && !slices.Contains(known[max(len(known)-1, 0):], id) {
			s.subscribers[view] = append(known, id)
		}
	}
	s.wake(id)
	return id
}

func (s *Solver) wake(id int32) {
	if p := &s.propagators[id]; !p.queued {
		p.queued = true
		q := &s.queues[p.priority]
		q.items = append(q.items, id)
	}
}

func (s *Solver) nextPropagator() int32 {
	for i := range s.queues {
		q := &s.queues[i]
		if q.head == len(q.items) {
			continue
		}
		id := q.items[q.head]
		if q.head++; q.head == len(q.items) {
			q.items, q.head = q.items[:0], 0
		}
		s.propagators[id].queued = false
		return id
	}
	return none
}

func (s *Solver) clearQueues() {
	for _, waiting := range s.worklist {
		s.nodes[waiting.view].pending = false
	}
	s.worklist = s.worklist[:0]
	for s.nextPropagator() != none {
		s.work++
	}
}

// propagate runs to a fixed point (Satisfied), to a conflict (Refuted) or to
// the end of the work allowed (Unknown).
func (s *Solver) propagate() Outcome {
	for {
		polls := s.work >= s.nextPoll
		if polls && s.mustStop() {
			return Unknown
		}
		var consistent bool
		before, spender := s.work, inClauses
		switch {
		case polls && s.isCreeping():
			spender, consistent = inRelaxation, s.relaxation.stopCreeping(s)
		case s.head < len(s.trail):
			consistent = s.propagateEvent()
		case len(s.worklist) > 0 && len(s.queues[cheap].items) == 0:
			// Durations settle before times move, so that those move once.
			spender, consistent = inDifferences, s.propagateArcs()
		default:
			id := s.nextPropagator()
			if id == none {
				if !s.relaxation.isDue(s) {
					return Satisfied
				}
				id = int32(s.relaxation.self)
			}
			s.work += 4
			spender, consistent = s.propagators[id].account, s.propagators[id].propagate(s, cause(id))
		}
		if s.spent[spender] += s.work - before; !consistent {
			return Refuted
		}
	}
}

func (s *Solver) propagateEvent() bool {
	at := int32(s.head)
	s.head++
	s.propagations++
	if checking {
		s.checkEvent(at)
	}
	view := s.trail[at].view
	if n := &s.nodes[view]; len(n.arcs) > 0 && !n.pending {
		s.enlist(view, s.trail[at].old)
	}
	if s.latest[view] != at {
		return true // A later event of the view stands for this one too.
	}
	subscribers := s.subscribers[view]
	s.work += int64(4 + len(subscribers))
	for _, id := range subscribers {
		s.wake(id)
	}
	return len(s.watches[view]) == 0 || s.propagateClauses(view)
}

const (
	defaultPollInterval = 100_000
	// Bounds that creep toward each other by tiny steps would fill the memory
	// with events. A search gives up past this many, and a few for each view.
	maxTrail = 1 << 20
)

// isCreeping reports whether the last decision has had far more consequences than there are views.
func (s *Solver) isCreeping() bool {
	events := len(s.trail)
	if s.depth() > 0 {
		events -= s.levels[s.depth()-1].trail
	}
	return events > maxTrail/128+8*len(s.lower)
}

func (s *Solver) mustStop() bool {
	if s.work >= s.workLimit || len(s.trail) > maxTrail+8*len(s.lower) || s.Interrupt != nil && s.Interrupt() {
		return true
	}
	s.nextPoll = min(s.work+s.PollInterval, s.workLimit)
	return false
}

// throttle counts a propagator's steps since the last decision. One that is not
// needed for completeness can rest when bounds are creeping.
type throttle struct{ decision, steps int64 }

const maxStepsAtOneDecision = 64

func (t *throttle) allows(s *Solver, limit int64) bool {
	if t.decision != s.decisions {
		*t = throttle{decision: s.decisions}
	}
	t.steps++
	return t.steps <= limit
}
