package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

var exitCodes = map[protocol.Code]exitCode{
	protocol.InvalidModel: exitFaulty,
	protocol.NoInstance:   exitNo,
	protocol.Incomplete:   exitNo,
	protocol.Conflict:     exitNo,
	protocol.UnknownPath:  exitUsage,
	protocol.BadValue:     exitUsage,
	protocol.BadRequest:   exitUsage,
	protocol.Undecided:    exitUndecided,
}

// refuse prints a reply that is an error, about a choice if there is one.
func (s *session) refuse(reply protocol.Reply, choice protocol.Choice) error {
	switch {
	case s.JSON:
		s.output.printReply(reply)
	case reply.Error.Code == protocol.InvalidModel && len(reply.Diagnostics) > 0:
		s.errors.diagnostics(s.file, reply.Diagnostics)
	case reply.Error.Code == protocol.BadRequest && len(reply.Diagnostics) > 0 && s.Bookings != "":
		s.errors.diagnostics(s.bookings, reply.Diagnostics)
	case reply.Error.Code == protocol.Conflict && choice.Path != "":
		s.errors.linef("%s is ruled out.", describe(choice))
		s.explain(s.errors, reply)
	case reply.Error.Code == protocol.Undecided:
		s.errors.linef("%s: %s (%s)", s.file.name, reply.Error.Message, s.stopReason())
	default:
		s.errors.linef("%s: %s", s.file.name, reply.Error.Message)
		s.explain(s.errors, reply)
	}
	return cmp.Or(exitCodes[reply.Error.Code], exitInternal)
}

func (s *session) stopReason() string {
	if s.interrupted.Load() {
		return "interrupted"
	}
	return "a longer --time-limit may settle it"
}

// explain prints the choices and rules of a conflict, and the ways out of it.
func (s *session) explain(out *printer, reply protocol.Reply) {
	explanation := reply.Explanation
	if explanation == nil {
		return
	}
	if len(explanation.Choices) > 0 {
		out.linef("Because of the choices:")
		for _, path := range explanation.Choices {
			out.linef("  %s", s.describePath(path))
		}
	}
	if len(explanation.Rules) > 0 {
		out.linef("By the rules:")
		out.rules(s.file, explanation.Rules)
	}
	for _, nearest := range reply.Nearest {
		out.bottleneck(nearest.Bottleneck)
	}
	if explanation.Partial {
		out.linef("The explanation may not be the shortest (%s).", s.stopReason())
	}
	if len(reply.Repairs)+len(reply.Nearest) > 0 {
		out.linef("Any one of these ends the conflict:")
	}
	for _, nearest := range reply.Nearest {
		out.linef("  choose %s%s", describe(nearest.Choice), unless(nearest.Proved, " (a nearer limit may work)"))
	}
	for _, repair := range reply.Repairs {
		choices := make([]string, len(repair))
		for i, path := range repair {
			choices[i] = s.describePath(path)
		}
		out.linef("  give up %s", strings.Join(choices, " and "))
	}
}

func unless(condition bool, text string) string {
	if condition {
		return ""
	}
	return text
}

func (s *session) describePath(path string) string {
	if i := slices.IndexFunc(s.choices, func(c protocol.Choice) bool { return c.Path == path }); i >= 0 {
		return describe(s.choices[i])
	}
	return path
}

func (p *printer) rules(file source, rules []protocol.Rule) {
	const mostRules = 20
	for i, rule := range rules {
		if i == mostRules {
			p.linef("  and %s, which --json lists", counted(len(rules)-i, "more rule"))
			return
		}
		p.linef("  %s: %s%s", file.place(rule.Place), rule.Message, partsAside(rule.Parts))
	}
}

// partsAside names the first few of some parts, in brackets.
func partsAside(paths []string) string {
	const most = 4
	parts := slices.DeleteFunc(slices.Clone(paths), func(part string) bool { return part == "" || part == "process" })
	if len(parts) > most {
		parts = append(parts[:most-1], counted(len(parts)-most+1, "other"))
	}
	return unless(len(parts) == 0, " ("+strings.Join(parts, ", ")+")")
}

// bottleneck says what takes the time, if that is known.
func (p *printer) bottleneck(b *protocol.Bottleneck) {
	if b == nil || len(b.Phases) == 0 {
		return
	}
	wait := unless(b.Resource == "", "; the work waits for "+b.Resource+unless(b.BookedUntil == "", ", booked until "+b.BookedUntil))
	p.linef("Most of the time goes to %s%s.", strings.Join(b.Phases, ", "), wait)
}
