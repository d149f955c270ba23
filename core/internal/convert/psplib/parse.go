package psplib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// The headings of the sections, without the spaces that some files put in them.
const (
	informationHeading = "PROJECTINFORMATION"
	precedenceHeading  = "PRECEDENCERELATIONS"
	requestsHeading    = "REQUESTS/DURATIONS"
	capacityHeading    = "RESOURCEAVAILABILITIES"
)

var headings = []string{informationHeading, precedenceHeading, requestsHeading, capacityHeading}

// row is a line of whole numbers.
type row struct {
	numbers []int
	at      draft.Span
}

type section struct {
	rows []row
	at   draft.Span
}

// reader stops at the first fault, since all later counts depend on it.
type reader struct {
	report   *draft.Report
	settings map[string]row
	// names holds those of all settings, also where the value is no number.
	names    map[string]bool
	sections map[string]*section
}

func (r *reader) fail(at draft.Span, format string, arguments ...any) {
	if !r.report.Failed() {
		r.report.Errorf(at, format, arguments...)
	}
}

func parse(text string, report *draft.Report) *project {
	r := reader{report, map[string]row{}, map[string]bool{}, map[string]*section{}}
	r.split(text)
	p := &project{}
	for _, step := range []func(*project){r.header, r.resources, r.precedences, r.requests} {
		if !report.Failed() {
			step(p)
		}
	}
	return p
}

// split sorts the lines into "name : number" settings and the rows of sections.
func (r *reader) split(text string) {
	var current *section
	at := draft.Span{Column: 1}
	for line := range strings.Lines(text) {
		at.Line++
		at.Length = utf8.RuneCountInString(strings.TrimRight(line, " \n"))
		name, value, isSetting := strings.Cut(line, ":")
		name = strings.Trim(strings.Join(strings.Fields(name), ""), "-")
		switch {
		case name == "" || name[0] == '*':
		case slices.Contains(headings, name):
			if r.sections[name] != nil {
				r.fail(at, "this section comes twice; a file holds one project")
			}
			current = &section{at: at}
			r.sections[name] = current
		case current == nil && isSetting:
			name, _, _ = strings.Cut(name, "(")
			r.names[name] = true
			if n, err := strconv.ParseUint(strings.Fields(value + " ?")[0], 10, 31); err == nil {
				r.settings[name] = row{[]int{int(n)}, at}
			}
		case current != nil && (len(current.rows) > 0 || name[0] >= '0' && name[0] <= '9'):
			current.rows = append(current.rows, r.row(line, at))
		}
	}
}

func (r *reader) row(line string, at draft.Span) row {
	found := row{at: at}
	for field := range strings.FieldsSeq(line) {
		n, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			r.fail(at, "%s is not a whole number from 0 to 2147483647", text.Quote(field))
		}
		found.numbers = append(found.numbers, int(n))
	}
	return found
}

var top = draft.Span{Line: 1, Column: 1}

func (r *reader) setting(name string) int {
	if found, has := r.settings[name]; has {
		return found.numbers[0]
	}
	r.fail(top, "the header has no line that gives a whole number for %q", name)
	return 0
}

// section returns the rows under a heading, which must have some.
func (r *reader) section(heading, title string) []row {
	s := r.sections[heading]
	if s == nil {
		r.fail(top, "the section %s is missing; is the file cut short?", title)
		return nil
	}
	if len(s.rows) == 0 {
		r.fail(s.at, "the section %s has no numbers; is the file cut short?", title)
	}
	return s.rows
}

func (r *reader) header(p *project) {
	if projects, has := r.settings["projects"]; has && projects.numbers[0] != 1 {
		r.fail(projects.at, "the file has %d projects, and a model has one process", projects.numbers[0])
	}
	if doubly, has := r.settings["doublyconstrained"]; has && doubly.numbers[0] != 0 {
		r.fail(doubly.at, "a doubly constrained resource has no counterpart; write it as a renewable and a nonrenewable one")
	}
	if r.names["horizon"] {
		p.horizon = new(r.setting("horizon"))
	}
	s := r.sections[informationHeading]
	if s == nil || len(s.rows) == 0 {
		return
	}
	n := s.rows[0].numbers
	if len(n) != 6 || len(s.rows) > 1 {
		r.fail(s.rows[0].at, "expected one line with the project's number, jobs, release date, due date, tardiness cost and MPM time")
		return
	}
	p.release = n[2]
	p.information = draft.Of("due_date", n[3], "tardiness_cost", n[4], "mpm_time", n[5])
}

func (r *reader) resources(p *project) {
	renewable := r.setting("renewable")
	count := renewable + r.setting("nonrenewable")
	if count == 0 {
		return
	}
	rows := r.section(capacityHeading, capacityHeading)
	if len(rows) == 0 {
		return
	}
	if len(rows) > 1 || len(rows[0].numbers) != count {
		r.fail(rows[0].at, "expected one line with the capacities of %d resources", count)
		return
	}
	for i, capacity := range rows[0].numbers {
		kind, number := byte('R'), i+1
		if i >= renewable {
			kind, number = 'N', number-renewable
		}
		p.resources = append(p.resources, resource{kind, fmt.Sprintf("%c%d", kind, number), capacity})
	}
}

func (r *reader) precedences(p *project) {
	rows := r.section(precedenceHeading, "PRECEDENCE RELATIONS")
	if count := r.setting("jobs"); len(rows) != count {
		r.fail(r.settings["jobs"].at, "the header counts %d jobs, but PRECEDENCE RELATIONS lists %d", count, len(rows))
	}
	for i, line := range rows {
		n := line.numbers
		switch {
		case len(n) < 3 || n[0] != i+1 || n[1] == 0:
			r.fail(line.at, "expected job %d, its number of modes and its number of successors", i+1)
		case len(n)-3 != n[2]:
			r.fail(line.at, "job %d should have %d successors, but %d are listed", i+1, n[2], len(n)-3)
		case slices.ContainsFunc(n[3:], func(s int) bool { return s < 1 || s > len(rows) || s == i+1 }):
			r.fail(line.at, "a successor of job %d must be another job from 1 to %d", i+1, len(rows))
		default:
			p.jobs = append(p.jobs, job{successors: n[3:]})
		}
	}
}

// requests reads a line for each mode. Only a job's first starts with its number.
func (r *reader) requests(p *project) {
	rows := r.section(requestsHeading, requestsHeading)
	for i, declared := range r.sections[precedenceHeading].rows {
		for number := 1; number <= declared.numbers[1]; number++ {
			if len(rows) == 0 {
				r.fail(declared.at, "mode %d of job %d is missing from %s", number, i+1, requestsHeading)
				return
			}
			n := rows[0].numbers
			if len(n) == len(p.resources)+3 && n[0] == i+1 {
				n = n[1:]
			} else if number == 1 {
				n = nil
			}
			if len(n) != len(p.resources)+2 || n[0] != number {
				r.fail(rows[0].at, "expected mode %d of job %d, with its duration and %d demands", number, i+1, len(p.resources))
				return
			}
			p.jobs[i].modes = append(p.jobs[i].modes, mode{n[1], n[2:]})
			rows = rows[1:]
		}
	}
	if len(rows) > 0 {
		r.fail(rows[0].at, "this line comes after the last mode of the last job")
	}
}
