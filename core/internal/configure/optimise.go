package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// workForThrift is spent on making an optimum cheaper in what does not matter to it.
const workForThrift = 20 * millisecond

// optimisation is a descent on an objective that a customer wrote.
type optimisation struct {
	*descent
	session   *Session
	objective *encode.Entry
	// sign is -1 when the objective is maximised.
	sign int64
}

// Solve optimises an expression and makes the result the proposal. With no
// expression it gives the proposal as it is. It tells improved of each better
// instance, through a function that builds the reply.
func (s *Session) Solve(source string, maximize bool, improved func(func() protocol.Reply)) protocol.Reply {
	if source == "" {
		return protocol.Reply{Status: protocol.Feasible, Instance: s.instance}
	}
	objective, diagnostics := s.unrolled.Objective(source)
	if objective == nil {
		return protocol.Reply{Error: failure(protocol.BadRequest, "in the objective: "+diagnostics[0].Message), Diagnostics: diagnostics}
	}
	o := s.newOptimisation(objective, maximize)
	o.improved = func() { improved(o.reply) }
	o.start()
	o.run(solver.Unlimited)
	o.improved = nil
	switch {
	case o.best != nil:
		o.finish()
	case o.proved():
		return protocol.Reply{Error: failure(protocol.BadRequest, "the objective has no value in any instance that honours the choices")}
	}
	return o.reply()
}

func (s *Session) newOptimisation(objective *encode.Entry, maximize bool) *optimisation {
	s.Sync()
	term, sign := s.Term(objective.Var), int64(1)
	if maximize {
		term, sign = term.Negated(), -1
	}
	assumptions := appendOpen(s.assume(nil, s.current().choices...), s.Lit(objective.Present))
	return &optimisation{s.newDescent(assumptions, term), s, objective, sign}
}

// start offers the proposal, and whatever refinement has found out about a total.
func (o *optimisation) start() {
	s := o.session
	proposed := s.current().proposal.witness
	slot, isEntry := s.slotOf[o.objective.Var]
	if !isEntry || !proposed.has(slot) {
		o.attempt(beyond, o.guideLike(proposed))
		return
	}
	o.raiseBound()
	o.offer(proposed, o.sign*proposed.codes[slot])
	if s.refinement == nil {
		return
	}
	if c := s.refinement.tracked[slot]; c != nil && c.verdicts == nil && c.choice < 0 {
		end := c.ends[(1-o.sign)/2]
		o.bound = max(o.bound, end.bound)
		o.offer(end.best, end.value)
	}
}

// finish makes a calm and tidy instance that is as good as the best the proposal.
func (o *optimisation) finish() {
	s := o.session
	now := s.current()
	reached := with(o.assumptions, o.term.AtMost(o.value))
	wishes := slices.DeleteFunc(s.wishesAfter(now.proposal.witness, now.preferred), func(w wish) bool {
		return !s.slots[w.slot].isConfigured()
	})
	p, _ := s.propose(reached, wishes, o.best)
	if len(s.times) > 0 {
		thrift := s.descentFrom(with(p.held, s.slots[s.time].term.AtMost(p.codes[s.time])), s.price, p.witness)
		thrift.run(workForThrift)
		p.witness = s.tidy(thrift.atMost(thrift.value), thrift.best)
	}
	// Short of the optimum, that may have been an improvement too.
	if s.Propagate(s.hold(s.hold(reached, p.witness, s.decisions()), p.witness, s.times)) == solver.Satisfied && s.Min(o.term) == s.Max(o.term) {
		o.best, o.value = p.witness, s.Min(o.term)
	}
	s.prefer(o.best)
}

func (o *optimisation) reply() protocol.Reply {
	reply := protocol.Reply{Status: protocol.Unknown, Bound: o.objective.Value(o.sign * min(o.bound, o.value))}
	if o.best == nil {
		return reply
	}
	if reply.Status = protocol.Feasible; o.proved() {
		reply.Status = protocol.Optimal
	}
	reply.Instance, reply.Objective = o.session.verified(o.best), o.objective.Value(o.sign*o.value)
	return reply
}

// prefer makes a witness the proposal. Later proposals keep its decisions where
// they can, even against the model's defaults.
func (s *Session) prefer(w *witness) {
	choices := s.current().choices
	preferred := map[int]int64{}
	for _, i := range s.decisions() {
		if w.has(i) {
			preferred[i] = w.codes[i]
		}
	}
	held := s.hold(s.assume(nil, choices...), w, slices.Concat(s.decisions(), s.times))
	s.replace(snapshot{choices, proposal{w, held}, preferred})
}

// Propose makes an instance the proposal, if it honours the choices.
func (s *Session) Propose(instance protocol.Instance) protocol.Reply {
	if violations := verify.Check(s.model, instance); len(violations) > 0 {
		return protocol.Reply{Error: failure(protocol.BadValue, "this is not an instance of the model: "+violations[0].Message), Violations: violations}
	}
	w := &witness{codes: slices.Repeat([]int64{absent}, len(s.slots))}
	for path, value := range instance {
		if slot, err := s.lookup(path); err == nil {
			w.codes[slot], _ = s.slots[slot].Code(value)
		}
	}
	for _, c := range s.current().choices {
		if !c.allows(w) {
			return protocol.Reply{Error: failure(protocol.Conflict, "the instance does not honour the choice on "+c.Path)}
		}
	}
	s.prefer(w)
	s.notice(w)
	return protocol.Reply{}
}
