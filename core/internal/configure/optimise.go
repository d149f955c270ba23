package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// workForCheaper is spent on making an optimum cheaper in what does not matter to it.
const workForCheaper = 20 * search.Quantum

// optimisation is a descent on an objective that a customer wrote.
type optimisation struct {
	descent   *search.Descent
	session   *Session
	objective *paths.Entry
	term      solver.Term
	// sign is -1 when the objective is maximised.
	sign int64
}

// Optimise finds the best value of an expression and makes the result the proposal. With no
// expression it gives the proposal as it is. It tells improved of each better
// instance, through a function that builds the reply.
func (s *Session) Optimise(asked *protocol.Request, improved func(func() protocol.Reply)) protocol.Reply {
	choices, start, err := s.narrowed(asked.With)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	source := asked.Minimize + asked.Maximize
	if source == "" {
		if start != s.problem.shown && !asked.Trial {
			s.prefer(start, asked.Undoable)
		}
		instance, _ := s.problem.verified(start, s.current().choices)
		return protocol.Reply{Status: protocol.Feasible, Instance: instance}
	}
	objective, diagnostics := s.problem.unrolled.Objective(source)
	if objective == nil {
		return protocol.Reply{Error: failure(protocol.BadRequest, "in the objective: "+diagnostics[0].Message), Diagnostics: diagnostics}
	}
	o := s.newOptimisation(choices, objective, asked.Maximize != "")
	o.descent.Improved = func() { improved(o.reply) }
	o.start(start, len(asked.With) == 0)
	o.descent.Run(solver.Unlimited)
	o.descent.Improved = nil
	switch {
	case o.descent.Best != nil:
		o.finish()
		if !asked.Trial {
			s.prefer(o.descent.Best, asked.Undoable)
		}
	case o.descent.Proved():
		return protocol.Reply{Error: failure(protocol.BadRequest, "the objective has no value in any instance that honours the choices")}
	}
	return o.reply()
}

// narrowed returns the choices with some more, and an instance that honours them.
func (s *Session) narrowed(more []protocol.Choice) ([]choice, *search.Witness, *protocol.Error) {
	choices := slices.Clip(s.current().choices)
	for _, asked := range more {
		resolved, err := s.problem.resolve(asked)
		if err != nil {
			return nil, nil, err
		}
		if resolved.Path == protocol.TotalStart {
			return nil, nil, failure(protocol.BadRequest, `total.start cannot stand in the "with" of a search; choose it first`)
		}
		choices = append(choices, resolved)
	}
	if proposed := s.current().proposal.witness; proposed.Honours(limitsOf(choices)) {
		return choices, proposed, nil
	}
	w, outcome := s.problem.findHonouring(choices)
	switch outcome {
	case solver.Satisfied:
		return choices, w, nil
	case solver.Refuted:
		return nil, nil, failure(protocol.Conflict, `no instance honours both the choices and those in "with"`)
	case solver.Unknown:
	}
	return nil, nil, undecided(`whether the choices in "with" are possible`)
}

func (s *Session) newOptimisation(choices []choice, objective *paths.Entry, maximize bool) *optimisation {
	s.problem.searcher.Engine.Sync()
	term, sign := s.problem.searcher.Engine.Term(objective.Var), int64(1)
	if maximize {
		term, sign = term.Negated(), -1
	}
	defined := s.problem.searcher.Engine.Lit(objective.Present)
	s.problem.searcher.TreatAsSymmetric(term.View)
	s.problem.searcher.TreatAsSymmetric(defined.View)
	assumptions := search.AppendOpen(s.problem.assume(choices...), defined)
	return &optimisation{s.problem.searcher.NewDescent(assumptions, term), s, objective, term, sign}
}

// start offers a solution and, if the choices are those of the state, whatever
// refinement has found out about a total.
func (o *optimisation) start(proposed *search.Witness, sameChoices bool) {
	s := o.session
	slot, isEntry := s.problem.slotOf[o.objective.Path]
	if !isEntry || s.problem.entries[slot].Entry != o.objective || !proposed.Has(slot) {
		o.descent.Attempt(search.Beyond, s.problem.searcher.GuideLike(proposed))
		return
	}
	o.descent.RaiseBound()
	o.descent.Offer(proposed, o.sign*proposed.Codes[slot])
	if s.refinement == nil || !sameChoices {
		return
	}
	isChosen := slices.ContainsFunc(s.current().choices, func(c choice) bool { return c.limit.Slot == slot })
	if c := s.refinement.survey.Of(slot); c != nil && !s.problem.searcher.Slots[slot].ByValue && !isChosen {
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
	p, d := o.session.problem, o.descent
	reached := d.AtMost(d.Value)
	wishes := slices.DeleteFunc(p.wishes(o.session.current().taste, p.shown), func(w wish) bool { return !p.entries[w.slot].isConfigured() })
	calm, _ := p.propose(brief{assumptions: reached, wishes: wishes, known: d.Best})
	calm = p.improve(reached, calm, workForCheaper)
	// Short of the optimum, that may have been an improvement too.
	s := p.searcher
	if s.Engine.Propagate(p.holdAll(reached, calm.witness)) == solver.Satisfied && s.Engine.Min(o.term) == s.Engine.Max(o.term) {
		d.Best, d.Value = calm.witness, s.Engine.Min(o.term)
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
	reply.Instance, _ = o.session.problem.verified(o.descent.Best, o.session.current().choices)
	reply.Objective = o.objective.Value(o.sign * o.descent.Value)
	return reply
}
