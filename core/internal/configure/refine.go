package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

const (
	// The work on a better plan begins with this, and grows fourfold with each attempt.
	workForBetterPlan = 30 * search.Quantum
	maxPlanAttempts   = 4
	// After the first attempt, the domains have this many rounds to themselves.
	roundsForDomains = 5
)

// refinement is the work on what a state shows.
type refinement struct {
	survey *search.Survey
	// These count the rounds of the survey, and the attempts at a better plan.
	rounds, attempts int
}

func (s *Session) newSurvey(choices []choice) *search.Survey {
	return s.problem.searcher.NewSurvey(limitsOf(choices), s.problem.shown, s.lastSurvey)
}

func (s *Session) refining() *refinement {
	if s.refinement == nil {
		survey := s.newSurvey(s.current().choices)
		survey.Track(s.shown())
		s.refinement, s.lastSurvey, s.problem.searcher.Watcher = &refinement{survey: survey}, survey, survey
	}
	return s.refinement
}

// shown returns the slots whose domains a state holds.
func (s *Session) shown() (slots []int) {
	p := s.problem
	for i := range p.unrolled.Entries {
		if e := &p.entries[i]; e.InState && p.shown.Has(e.applying) {
			slots = append(slots, e.applying)
		}
	}
	return slots
}

func (s *Session) domains() map[string]protocol.Domain {
	survey, shown := s.refining().survey, s.shown()
	domains := make(map[string]protocol.Domain, len(shown))
	for _, i := range shown {
		domains[s.problem.entries[i].Path] = s.problem.domain(survey, i)
	}
	return domains
}

// Refine works toward exact domains and a better plan, and reports whether
// it finished. If it was interrupted, it can be called again. It calls progress
// whenever [Session.State] may have news.
func (s *Session) Refine(progress func()) bool {
	r := s.refining()
	r.survey.Progress = progress
	defer func() { r.survey.Progress = nil }()
	for {
		settled := r.survey.Round()
		shortest, _ := r.survey.Of(s.problem.searcher.Makespan).Ends()
		s.adopt(shortest.Best)
		if s.interrupt() {
			return settled && s.isPlanned()
		}
		if r.rounds++; !s.isPlanned() && (r.attempts == 0 || settled || r.rounds > roundsForDomains) {
			progress()
			s.improvePlan()
		}
		if settled && s.isPlanned() {
			return true
		}
	}
}

func (s *Session) isPlanned() bool {
	return s.current().proposal.unbeaten || s.refinement.attempts == maxPlanAttempts
}

func (s *Session) improvePlan() {
	now := s.current()
	s.replan(s.problem.improve(s.problem.assume(now.choices...), now.proposal, workForBetterPlan<<(2*s.refinement.attempts)))
	if !s.interrupt() {
		s.refinement.attempts++
	}
}

// adopt takes the schedule of a witness that the survey came across, if that is better.
func (s *Session) adopt(w *search.Witness) {
	p, now := s.problem, s.current()
	if now.proposal.unbeaten || !p.beats(w, now.proposal) || !w.Honours(limitsOf(now.choices)) {
		return
	}
	held := p.noWorse(p.searcher.Hold(p.assume(now.choices...), w, now.proposal.settled), w, p.searcher.Cost)
	s.replan(proposal{witness: p.searcher.Tidy(held, w, false), settled: now.proposal.settled})
}

func (s *Session) replan(better proposal) {
	next := *s.current()
	if next.proposal = better; better.witness == s.problem.shown {
		*s.current() = next
	} else {
		s.replace(s.problem, next)
	}
}

// Domains returns the domains of any paths, whether a state shows them or not.
func (s *Session) Domains(asked ...string) ([]protocol.Domain, *protocol.Error) {
	p, choices := s.problem, s.current().choices
	slots := make([]int, len(asked))
	for k, path := range asked {
		plain, err := p.lookup(path)
		if plain == p.start {
			err = failure(protocol.BadRequest, "total.start has no domain; state.dates says how early it may be")
		}
		if err != nil {
			return nil, err
		}
		slots[k] = p.entries[plain].applying
		if dated := p.entries[plain].dated; dated != plain && len(asked) == 1 { // A survey knows only of choices on the slot itself.
			choices = without(choices, p.entries[plain].Path)
		}
	}
	survey := s.newSurvey(choices)
	survey.Track(slices.Clone(slots))
	for settled := false; !settled && !s.interrupt(); {
		settled = survey.Round()
	}
	domains := make([]protocol.Domain, len(slots))
	for k, i := range slots {
		domains[k] = p.domain(survey, i)
	}
	return domains, nil
}
