package configure

import (
	"github.com/prodproc/prodproc/core/protocol"
)

// refinement is the survey of what a state shows.
type refinement struct {
	*survey
	rescheduled bool
}

func (s *Session) refining() *refinement {
	if s.refinement == nil {
		s.refinement = &refinement{survey: s.newSurvey()}
		s.refinement.trackProposal()
		s.lastSurvey = s.refinement.survey
	}
	return s.refinement
}

func (r *refinement) shown() (slots []int) {
	for i := range r.slots {
		if r.slots[i].InState && r.current().proposal.has(i) {
			slots = append(slots, i)
		}
	}
	return slots
}

func (r *refinement) trackProposal() { r.track(r.shown()) }

func (r *refinement) domains() map[string]protocol.Domain {
	shown := r.shown()
	domains := make(map[string]protocol.Domain, len(shown))
	for _, i := range shown {
		domains[r.slots[i].Path] = r.tracked[i].domain(&r.slots[i])
	}
	return domains
}

// Refine works toward exact domains and a shorter schedule, and reports whether
// it finished. If it was interrupted, it can be called again. It calls progress
// whenever [Session.State] may have news.
func (s *Session) Refine(progress func()) bool {
	r := s.refining()
	r.progress = progress
	defer func() { r.progress = nil }()
	for {
		settled := r.round()
		if !r.rescheduled && !s.halted() {
			s.adopt(s.schedule(s.current().proposal, workForBetterSchedule))
			r.rescheduled = !s.halted()
		}
		s.adopt(r.tracked[s.time].ends[0].best)
		if settled && r.rescheduled {
			return true
		}
		if s.halted() {
			return false
		}
	}
}

// adopt takes the schedule of a witness that has the proposal's configuration,
// but only if that is shorter: for no less a gain may the chart move.
func (s *Session) adopt(w *witness) {
	next := *s.current()
	if w.codes[s.time] >= next.proposal.codes[s.time] {
		return
	}
	for _, i := range s.product {
		if w.codes[i] != next.proposal.codes[i] {
			return
		}
	}
	if shorter, _ := s.try(s.hold(next.proposal.held, w, []int{s.time}), s.guideLike(w)); shorter != nil {
		next.proposal.witness = s.tidy(next.proposal.held, shorter)
		s.replace(next)
	}
}

// Domains returns the domains of any paths, whether a state shows them or not.
func (s *Session) Domains(paths ...string) ([]protocol.Domain, *protocol.Error) {
	slots := make([]int, len(paths))
	for k, path := range paths {
		var err *protocol.Error
		if slots[k], err = s.lookup(path); err != nil {
			return nil, err
		}
	}
	v := s.newSurvey()
	v.track(append([]int(nil), slots...))
	for settled := false; !settled && !s.halted(); {
		settled = v.round()
	}
	domains := make([]protocol.Domain, len(slots))
	for k, i := range slots {
		domains[k] = v.tracked[i].domain(&s.slots[i])
	}
	return domains, nil
}
