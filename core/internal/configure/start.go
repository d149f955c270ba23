package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxProblems is how many starts are kept compiled: the present one, the one that a
// conflict is compared with, and the one before.
const maxProblems = 3

// Earliest returns the first date that may be chosen as the start, if there is one.
// Today is nil while it is not known.
func Earliest(m *model.Model, today *calendar.Date) (earliest calendar.Date, bound bool) {
	if m.Calendar == nil || m.Calendar.HasStart || today == nil {
		return 0, false
	}
	return min(*today+calendar.Date(m.Calendar.Notice), calendar.LastDate), true
}

// Dated returns a model as it was loaded, from the start that it has while none is chosen.
func Dated(m *model.Model, today *calendar.Date) *model.Model {
	if earliest, bound := Earliest(m, today); bound {
		return m.From(earliest)
	}
	if m.Calendar != nil && m.Calendar.HasStart {
		return m.From(m.Calendar.Start)
	}
	return m
}

func (p *problem) resolveStart(asked protocol.Choice) (choice, *protocol.Error) {
	if p.model.Calendar == nil {
		return choice{}, failure(protocol.BadRequest, "total.start cannot be chosen, since the model has no calendar")
	}
	if asked.Value.IsZero() || !asked.Min.IsZero() || !asked.Max.IsZero() {
		return choice{}, failure(protocol.BadValue, "total.start takes a date as its value, and no min or max")
	}
	_, err := p.readDate(asked.Path, asked.Value)
	return choice{asked, search.Limit{Slot: p.start}}, err
}

func isStart(c choice) bool { return c.Path == protocol.TotalStart }

func (c choice) date() calendar.Date {
	date, _ := calendar.ParseDate(c.Value.String()) // It was checked when it was resolved.
	return date
}

func (s *Session) startsTooSoon(c choice) bool {
	earliest, bound := Earliest(s.problem.model, s.today)
	return bound && isStart(c) && c.date() < earliest
}

// noticeConflict explains a start that is too soon.
func (s *Session) noticeConflict() protocol.Reply {
	earliest, _ := Earliest(s.problem.model, s.today)
	message := present.TooSoon(s.problem.model, earliest, s.Language)
	rule := protocol.Rule{Kind: "structure", Message: message, Place: placeOfCalendar(s.problem.model), Parts: []string{}}
	return protocol.Reply{Repairs: [][]string{}, Explanation: &protocol.Explanation{Choices: []string{}, Rules: []protocol.Rule{rule}}}
}

func placeOfCalendar(m *model.Model) protocol.Place {
	return model.ErrorAt(m.Source.Get("calendar"), "").Place
}

// modelFor returns the model from the start that choices give.
func (s *Session) modelFor(choices []choice) *model.Model {
	if at := slices.IndexFunc(choices, isStart); at >= 0 {
		return s.problem.model.From(choices[at].date())
	}
	return Dated(s.problem.model, s.today)
}

// startOf tells the starts of a model apart. It is 0 where there are no dates.
func startOf(m *model.Model) calendar.Date {
	if !m.Dated {
		return 0
	}
	return m.Timeline.Start
}

// place returns the problem of the start that choices give, and the choices in its terms.
func (s *Session) place(choices []choice) (*problem, []choice, *protocol.Error) {
	p, err := s.problemOf(s.modelFor(choices))
	if err != nil || p.model.Calendar == nil {
		return p, choices, err
	}
	placed := slices.Clone(choices)
	for i, c := range placed {
		// A question with a path alone is about the proposal, and so about its start.
		if c.Choice != (protocol.Choice{Path: c.Path}) {
			if placed[i], err = p.resolve(c.Choice); err != nil {
				return nil, nil, err
			}
		}
	}
	return p, placed, nil
}

// problemOf compiles the model again only if its instances depend on the start.
func (s *Session) problemOf(m *model.Model) (*problem, *protocol.Error) {
	if startOf(m) == startOf(s.problem.model) {
		return s.problem, nil
	}
	p := *s.problem
	if m.DependsOnStart() {
		at := slices.IndexFunc(s.compiled, func(known *problem) bool { return startOf(known.model) == startOf(m) })
		if at < 0 {
			unrolled, diagnostics := compile.Model(m, func() { s.interrupt() })
			if unrolled == nil {
				return nil, failure(protocol.BadValue, "the model cannot start on "+m.Timeline.Start.String()+": "+diagnostics[0].Message)
			}
			s.compiled = append(s.compiled[max(len(s.compiled)+1-maxProblems, 0):], newProblem(m, unrolled, s.interrupt))
			s.compiled, at = slices.Clone(s.compiled), len(s.compiled)-1
		}
		p = *s.compiled[at]
	}
	p.model, p.shown = m, s.problem.shown
	return &p, nil
}

// SetToday moves the start with the date. Choices that no longer fit are dropped.
func (s *Session) SetToday(today *calendar.Date) protocol.Reply {
	before := s.today
	if today == nil || before != nil && *before == *today {
		return protocol.Reply{}
	}
	s.today = today
	reply := s.moveTo(s.position)
	if reply.Error != nil {
		s.today = before
	}
	return reply
}

// fromUsualStart returns the conflict as it stands without the choice of a start, if
// one of the earlier choices is that, and it matters.
func (c conflict) fromUsualStart(earlier []choice) (other conflict, start []choice, err *protocol.Error) {
	at := slices.IndexFunc(c.earlier, isStart)
	if at < 0 {
		return other, nil, nil
	}
	other, err = c.session.pose(without(earlier, protocol.TotalStart), c.refused)
	if err != nil || startOf(other.problem.model) == startOf(c.problem.model) {
		return other, nil, err
	}
	return other, c.earlier[at : at+1], nil
}

// withStartIfNeeded completes a core, which holds from one start alone. It reports
// whether every choice in the result is known to be needed, if those of the core were.
func (c conflict) withStartIfNeeded(core []choice) ([]choice, bool) {
	other, start, err := c.fromUsualStart(core)
	if start == nil && err == nil {
		return core, true
	}
	outcome := solver.Unknown
	if err == nil {
		_, outcome = other.problem.findHonouring(other.all())
	}
	if outcome == solver.Refuted {
		return other.core()
	}
	return slices.DeleteFunc(slices.Clone(c.earlier), func(earlier choice) bool {
		return !isStart(earlier) && !slices.Contains(core, earlier)
	}), outcome == solver.Satisfied
}

// withRepairsOfStart adds the repairs that give up the choice of a start.
func (c conflict) withRepairsOfStart(repairs [][]choice) ([][]choice, bool) {
	other, start, err := c.fromUsualStart(c.earlier)
	if start == nil {
		return repairs, err == nil
	}
	more, sure := other.repairs()
	own := slices.Clip(repairs)
	for _, repair := range more {
		given := pathsOf(repair)
		isSpare := slices.ContainsFunc(own, func(known []choice) bool {
			return !slices.ContainsFunc(known, func(c choice) bool { return !slices.Contains(given, c.Path) })
		})
		if !isSpare {
			repairs = append(repairs, slices.Concat(repair, start))
		}
	}
	slices.SortStableFunc(repairs, func(a, b []choice) int { return len(a) - len(b) })
	return repairs[:min(len(repairs), maxRepairs)], sure
}
