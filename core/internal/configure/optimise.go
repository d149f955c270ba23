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

// Optimise finds the best value of an expression and makes the result the proposal. With no
// expression it gives the proposal as it is. It tells improved of each better
// instance, through a function that builds the reply.
func (s *Session) Optimise(request *protocol.Request, improved func(func() protocol.Reply)) protocol.Reply {
	choices, start, err := s.narrowed(request.With)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	source := request.Minimize + request.Maximize
	if source == "" {
		if start != s.current().proposal.witness {
			s.prefer(start, request.Undoable)
		}
		return protocol.Reply{Status: protocol.Feasible, Instance: s.instance}
	}
	objective, diagnostics := s.unrolled.Objective(source)
	if objective == nil {
		return protocol.Reply{Error: failure(protocol.BadRequest, "in the objective: "+diagnostics[0].Message), Diagnostics: diagnostics}
	}
	o := s.newOptimisation(choices, objective, request.Maximize != "")
	o.improved = func() { improved(o.reply) }
	o.start(start, len(request.With) == 0)
	o.run(solver.Unlimited)
	o.improved = nil
	switch {
	case o.best != nil:
		o.finish()
		s.prefer(o.best, request.Undoable)
	case o.proved():
		return protocol.Reply{Error: failure(protocol.BadRequest, "the objective has no value in any instance that honours the choices")}
	}
	return o.reply()
}

// narrowed returns the choices with some more, and an instance that honours them.
func (s *Session) narrowed(more []protocol.Choice) ([]choice, *witness, *protocol.Error) {
	choices := slices.Clip(s.current().choices)
	for _, asked := range more {
		resolved, err := s.resolve(asked)
		if err != nil {
			return nil, nil, err
		}
		choices = append(choices, resolved)
	}
	if proposed := s.current().proposal.witness; proposed.honours(choices) {
		return choices, proposed, nil
	}
	w, outcome := s.findHonouring(choices)
	switch outcome {
	case solver.Satisfied:
		return choices, w, nil
	case solver.Refuted:
		return nil, nil, failure(protocol.Conflict, `no instance honours both the choices and those in "with"`)
	default:
		return nil, nil, undecided(`whether the choices in "with" are possible`)
	}
}

func (s *Session) newOptimisation(choices []choice, objective *encode.Entry, maximize bool) *optimisation {
	s.Sync()
	term, sign := s.Term(objective.Var), int64(1)
	if maximize {
		term, sign = term.Negated(), -1
	}
	defined := s.Lit(objective.Present)
	s.treatAsSymmetric(term.View)
	s.treatAsSymmetric(defined.View)
	assumptions := appendOpen(s.assume(nil, choices...), defined)
	return &optimisation{s.newDescent(assumptions, term), s, objective, sign}
}

// start offers a solution and, if the choices are those of the state, whatever
// refinement has found out about a total.
func (o *optimisation) start(proposed *witness, sameChoices bool) {
	s := o.session
	slot, isEntry := s.slotOf[o.objective.Var]
	if !isEntry || !proposed.has(slot) {
		o.attempt(beyond, o.guideLike(proposed))
		return
	}
	o.raiseBound()
	o.offer(proposed, o.sign*proposed.codes[slot])
	if s.refinement == nil || !sameChoices {
		return
	}
	if c := s.refinement.tracked[slot]; c != nil && c.verdicts == nil && c.choice < 0 {
		end := c.ends[(1-o.sign)/2]
		o.bound = max(o.bound, end.bound)
		o.offer(end.best, end.value)
	}
}

// finish puts a calm and tidy instance that is as good in place of the best.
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
func (s *Session) prefer(w *witness, undoable bool) {
	choices := s.current().choices
	preferred := map[int]int64{}
	for _, i := range s.decisions() {
		if w.has(i) {
			preferred[i] = w.codes[i]
		}
	}
	held := s.hold(s.assume(nil, choices...), w, slices.Concat(s.decisions(), s.times))
	if next := (snapshot{choices, proposal{w, held, true}, preferred}); undoable {
		s.push(next)
	} else {
		s.replace(next)
	}
}

// Propose makes an instance the proposal, if it honours the choices.
func (s *Session) Propose(instance protocol.Instance, undoable bool) protocol.Reply {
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
	s.prefer(w, undoable)
	s.notice(w)
	return protocol.Reply{}
}
