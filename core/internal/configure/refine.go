package configure

import (
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// refinement is the survey of what a state shows.
type refinement struct {
	survey      *search.Survey
	rescheduled bool
}

func (s *Session) newSurvey() *search.Survey {
	return s.searcher.NewSurvey(limitsOf(s.current().choices), s.current().proposal.witness, s.lastSurvey)
}

func (s *Session) refining() *refinement {
	if s.refinement == nil {
		s.refinement = &refinement{survey: s.newSurvey()}
		s.refinement.survey.Track(s.shown())
		s.lastSurvey, s.searcher.Watcher = s.refinement.survey, s.refinement.survey
	}
	return s.refinement
}

// shown returns the slots whose domains a state holds.
func (s *Session) shown() (slots []int) {
	for i := range s.entries {
		if s.entries[i].InState && s.current().proposal.witness.Has(i) {
			slots = append(slots, i)
		}
	}
	return slots
}

func (s *Session) domains() map[string]protocol.Domain {
	survey, shown := s.refining().survey, s.shown()
	domains := make(map[string]protocol.Domain, len(shown))
	for _, i := range shown {
		domains[s.entries[i].Path] = s.domain(survey, i)
	}
	return domains
}

// Refine works toward exact domains and a shorter schedule, and reports whether
// it finished. If it was interrupted, it can be called again. It calls progress
// whenever [Session.State] may have news.
func (s *Session) Refine(progress func()) bool {
	r := s.refining()
	r.survey.Progress = progress
	defer func() { r.survey.Progress = nil }()
	for {
		settled := r.survey.Round()
		if !r.rescheduled && !s.searcher.Halted() {
			s.adopt(s.schedule(s.current().proposal, workForBetterSchedule))
			r.rescheduled = !s.searcher.Halted()
		}
		shortest, _ := r.survey.Of(s.searcher.Makespan).Ends()
		s.adopt(shortest.Best)
		if settled && r.rescheduled {
			return true
		}
		if s.searcher.Halted() {
			return false
		}
	}
}

// adopt takes the schedule of a witness that has the proposal's configuration,
// but only if that is shorter: for no less a gain may the chart move.
func (s *Session) adopt(w *search.Witness) {
	next := *s.current()
	if w.Codes[s.searcher.Makespan] >= next.proposal.witness.Codes[s.searcher.Makespan] {
		return
	}
	for _, i := range s.searcher.Design {
		if w.Codes[i] != next.proposal.witness.Codes[i] {
			return
		}
	}
	if shorter, _ := s.searcher.Try(s.searcher.Hold(next.proposal.held, w, []int{s.searcher.Makespan}), s.searcher.GuideLike(w)); shorter != nil {
		next.proposal.witness = s.searcher.Tidy(next.proposal.held, shorter)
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
	v.Track(append([]int(nil), slots...))
	for settled := false; !settled && !s.searcher.Halted(); {
		settled = v.Round()
	}
	domains := make([]protocol.Domain, len(slots))
	for k, i := range slots {
		domains[k] = s.domain(v, i)
	}
	return domains, nil
}
