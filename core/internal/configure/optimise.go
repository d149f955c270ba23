package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// workForCheaper is spent on making an optimum cheaper in what does not matter to it.
const workForCheaper = 20 * search.Quantum

// optimisation is a descent on an objective that a customer wrote.
type optimisation struct {
	descent   *search.Descent
	session   *Session
	objective *encode.Entry
	term      solver.Term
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
	o.descent.Improved = func() { improved(o.reply) }
	o.start(start, len(request.With) == 0)
	o.descent.Run(solver.Unlimited)
	o.descent.Improved = nil
	switch {
	case o.descent.Best != nil:
		o.finish()
		s.prefer(o.descent.Best, request.Undoable)
	case o.descent.Proved():
		return protocol.Reply{Error: failure(protocol.BadRequest, "the objective has no value in any instance that honours the choices")}
	}
	return o.reply()
}

// narrowed returns the choices with some more, and an instance that honours them.
func (s *Session) narrowed(more []protocol.Choice) ([]choice, *search.Witness, *protocol.Error) {
	choices := slices.Clip(s.current().choices)
	for _, asked := range more {
		resolved, err := s.resolve(asked)
		if err != nil {
			return nil, nil, err
		}
		choices = append(choices, resolved)
	}
	if proposed := s.current().proposal.witness; proposed.Honours(limitsOf(choices)) {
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
	s.searcher.Engine.Sync()
	term, sign := s.searcher.Engine.Term(objective.Var), int64(1)
	if maximize {
		term, sign = term.Negated(), -1
	}
	defined := s.searcher.Engine.Lit(objective.Present)
	s.searcher.TreatAsSymmetric(term.View)
	s.searcher.TreatAsSymmetric(defined.View)
	assumptions := search.AppendOpen(s.assume(choices...), defined)
	return &optimisation{s.searcher.NewDescent(assumptions, term), s, objective, term, sign}
}

// start offers a solution and, if the choices are those of the state, whatever
// refinement has found out about a total.
func (o *optimisation) start(proposed *search.Witness, sameChoices bool) {
	s := o.session
	slot, isEntry := s.slotOf[o.objective.Var]
	if !isEntry || !proposed.Has(slot) {
		o.descent.Attempt(search.Beyond, s.searcher.GuideLike(proposed))
		return
	}
	o.descent.RaiseBound()
	o.descent.Offer(proposed, o.sign*proposed.Codes[slot])
	if s.refinement == nil || !sameChoices {
		return
	}
	isChosen := slices.ContainsFunc(s.current().choices, func(c choice) bool { return c.limit.Slot == slot })
	if c := s.refinement.survey.Of(slot); c != nil && !s.searcher.Slots[slot].ByValue && !isChosen {
		end, high := c.Ends()
		if o.sign < 0 {
			end = high
		}
		o.descent.Bound = max(o.descent.Bound, end.Bound)
		o.descent.Offer(end.Best, end.Value)
	}
}

// finish puts a calm and tidy instance that is as good in place of the best.
func (o *optimisation) finish() {
	s := o.session
	now := s.current()
	reached := o.descent.AtMost(o.descent.Value)
	wishes := slices.DeleteFunc(s.wishesAfter(now.proposal.witness, now.preferred), func(w wish) bool {
		return !s.entries[w.slot].isConfigured()
	})
	p, _ := s.propose(reached, wishes, o.descent.Best)
	if len(s.searcher.Times) > 0 {
		cheaper := s.searcher.DescentFrom(search.With(p.held, s.searcher.Slots[s.searcher.Makespan].Term.AtMost(p.witness.Codes[s.searcher.Makespan])), s.searcher.Cost, p.witness)
		cheaper.Run(workForCheaper)
		p.witness = s.searcher.Tidy(cheaper.AtMost(cheaper.Value), cheaper.Best)
	}
	// Short of the optimum, that may have been an improvement too.
	if s.searcher.Engine.Propagate(s.searcher.Hold(s.searcher.Hold(reached, p.witness, s.searcher.Decisions()), p.witness, s.searcher.Times)) == solver.Satisfied && s.searcher.Engine.Min(o.term) == s.searcher.Engine.Max(o.term) {
		o.descent.Best, o.descent.Value = p.witness, s.searcher.Engine.Min(o.term)
	}
}

func (o *optimisation) reply() protocol.Reply {
	reply := protocol.Reply{Status: protocol.Unknown, Bound: o.objective.Value(o.sign * min(o.descent.Bound, o.descent.Value))}
	if o.descent.Best == nil {
		return reply
	}
	if reply.Status = protocol.Feasible; o.descent.Proved() {
		reply.Status = protocol.Optimal
	}
	reply.Instance, reply.Objective = o.session.verified(o.descent.Best), o.objective.Value(o.sign*o.descent.Value)
	return reply
}

// prefer makes a witness the proposal. Later proposals keep its decisions where
// they can, even against the model's defaults.
func (s *Session) prefer(w *search.Witness, undoable bool) {
	choices := s.current().choices
	preferred := map[int]int64{}
	for _, i := range s.searcher.Decisions() {
		if w.Has(i) {
			preferred[i] = w.Codes[i]
		}
	}
	held := s.searcher.Hold(s.assume(choices...), w, slices.Concat(s.searcher.Decisions(), s.searcher.Times))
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
	w := &search.Witness{Codes: slices.Repeat([]int64{search.Absent}, len(s.searcher.Slots))}
	for path, value := range instance {
		if slot, err := s.lookup(path); err == nil {
			w.Codes[slot], _ = s.entries[slot].Code(value)
		}
	}
	for _, c := range s.current().choices {
		if !c.limit.Allows(w) {
			return protocol.Reply{Error: failure(protocol.Conflict, "the instance does not honour the choice on "+c.Path)}
		}
	}
	s.prefer(w, undoable)
	s.searcher.Notice(w)
	return protocol.Reply{}
}
