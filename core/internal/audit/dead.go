package audit

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// mostExplained bounds the paths of one declaration whose reasons are gathered.
// The reasons of repeated parts repeat.
const mostExplained = 12

// judge reports what is dead or forced in a declaration. It passes over one
// within a part or an activity that is dead itself.
func (a *auditor) judge(d *declaration) {
	if d.pending {
		a.leaveUndecided(d.paths[0])
	}
	if len(d.existing) == 0 {
		return
	}
	dead := d.dead()
	if fallback := d.domain.Default; fallback.Type != expr.Unknown && d.isAmong(dead, fallback.Protocol()) {
		value := fallback.Protocol()
		place := d.placeOf("default")
		if d.variable == nil {
			place = d.placeOf("card", "default")
		}
		a.add(d, ImpossibleDefault, place, protocol.Choice{Value: value}, "the default of "+d.title+", "+show(value)+", is never possible")
	}
	if d.variable == nil {
		dead = a.judgeOccurrence(d, dead)
	}
	for _, s := range dead {
		a.reportDead(d, s)
	}
}

// judgeOccurrence reports an edge or an activity that never has an instance, or
// always one though it need not. It returns the dead values that this leaves.
func (a *auditor) judgeOccurrence(d *declaration, dead []stretch) []stretch {
	zero := protocol.Int(0)
	occurs := slices.ContainsFunc(d.left, func(s stretch) bool { return d.value(s.last).Float() > 0 && s.last >= 0 })
	switch some := (protocol.Choice{Min: protocol.Int(1)}); {
	case !occurs && d.edge != nil:
		a.add(d, DeadPart, d.Place, some, "the part "+d.title+" can never exist")
		return nil
	case !occurs:
		a.add(d, DeadActivity, d.Place, some, "the activity "+d.title+" can never run")
		return nil
	case d.domain == &counts:
		return nil
	case !d.canBeZero && (d.domain.Least() == 0 || d.hasCondition()):
		outcome := "always exists"
		if d.activity != nil {
			outcome = "always runs"
		}
		a.add(d, Forced, d.Place, protocol.Choice{Max: zero}, d.title+" is optional, but "+outcome)
	}
	var rest []stretch
	for _, s := range dead {
		if d.value(s.first) == zero {
			s.first++
		}
		if s.first <= s.last {
			rest = append(rest, s)
		}
	}
	return rest
}

func (a *auditor) reportDead(d *declaration, s stretch) {
	first, last, subject, place := d.value(s.first), d.value(s.last), d.title, d.Place
	if d.variable == nil {
		subject = "the number of " + subject
	}
	if d.domain.Options != nil {
		place = d.placeOfOption(int(s.first))
	}
	switch {
	case first == protocol.Bool(false):
		a.add(d, Forced, place, protocol.Choice{Value: first}, subject+" is always true")
	case first == last:
		a.add(d, DeadValue, place, protocol.Choice{Value: first}, subject+" can never be "+show(first))
	default:
		a.add(d, DeadValue, place, protocol.Choice{Min: first, Max: last}, subject+" can never be from "+show(first)+" to "+show(last))
	}
}

// add reports that a choice is impossible on every path of a declaration.
func (a *auditor) add(d *declaration, kind string, place protocol.Place, impossible protocol.Choice, message string) {
	finding := Finding{Kind: kind, Path: d.existing[0], Rules: a.blame(d, impossible)}
	finding.Diagnostic = protocol.Diagnostic{Severity: "warning", Message: message, Place: place}
	switch {
	case kind == Forced:
		finding.Severity = "note"
	case !impossible.Value.IsZero():
		finding.Values = []protocol.Value{impossible.Value}
	case kind == DeadValue:
		finding.Ranges = [][2]protocol.Value{{impossible.Min, impossible.Max}}
	}
	a.Findings = append(a.Findings, finding)
}

// blame gathers the rules that stand in the way of a choice, path by path.
func (a *auditor) blame(d *declaration, impossible protocol.Choice) (rules []protocol.Rule) {
	for _, path := range d.existing[:min(len(d.existing), mostExplained)] {
		if a.outOfTime() {
			a.Complete = false
			break
		}
		impossible.Path = path
		var reply protocol.Reply
		a.inHalfTheTime(func() { reply = a.session.Why(impossible) })
		if reply.Explanation == nil {
			a.Complete = a.Complete && (reply.Error == nil || reply.Error.Code != protocol.Undecided)
			continue
		}
		a.Complete = a.Complete && !reply.Explanation.Partial
		for _, rule := range reply.Explanation.Rules {
			if !slices.ContainsFunc(rules, func(known protocol.Rule) bool { return known.Place == rule.Place }) {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

func (d *declaration) isAmong(stretches []stretch, value protocol.Value) bool {
	return slices.ContainsFunc(stretches, func(s stretch) bool {
		first, last := d.value(s.first), d.value(s.last)
		return value == first || first != last && inRanges(value, [][2]protocol.Value{{first, last}})
	})
}

// placeOf returns the place of a key within a declaration.
func (d *declaration) placeOf(keys ...string) protocol.Place {
	source := d.Source
	for _, key := range keys {
		if source = source.Get(key); source == nil {
			return d.Place
		}
	}
	return source.Place()
}

// placeOfOption stays at the declaration where that names a list, which others may share.
func (d *declaration) placeOfOption(position int) protocol.Place {
	if values := d.Source.Get("values"); values != nil && position < len(values.Children()) {
		return values.Children()[position].Place()
	}
	return d.Place
}

func show(value protocol.Value) string {
	if value.Kind() == protocol.String {
		return text.Quote(value.String())
	}
	return value.String()
}
