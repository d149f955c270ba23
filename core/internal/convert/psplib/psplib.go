// Package psplib turns a project of the PSPLIB benchmark library, single-mode
// (.sm) or multi-mode (.mm, MMLIB's form too), into a model whose process is that
// project.
//
// Each job is an activity. One with several modes has a variable Mode, whose
// values carry the duration and the demands as attributes. A renewable resource
// is held from start to end, and a nonrenewable one is consumed for good.
package psplib

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

type project struct {
	// horizon is nil in MMLIB's files.
	horizon *int
	release int
	// information holds the columns of the project's line that no rule reads.
	information draft.Object
	resources   []resource
	jobs        []job
}

type resource struct {
	// kind is 'R' for renewable or 'N' for nonrenewable.
	kind     byte
	name     string
	capacity int
}

type job struct {
	modes      []mode
	successors []int
}

type mode struct {
	duration int
	demands  []int
}

// Detect reports whether text has the headings of a PSPLIB file.
func Detect(text string) bool {
	head := text[:min(len(text), 4096)]
	return strings.Contains(head, "*****") &&
		(strings.Contains(head, "PRECEDENCE RELATIONS") || strings.Contains(head, "jobs (incl. supersource"))
}

// Import returns the model, or nil after reporting why there is none.
func Import(text string, report *draft.Report) draft.Object {
	p := parse(text, report)
	if report.Failed() {
		return nil
	}
	var resources, activities draft.Object
	for _, r := range p.resources {
		resources.Set(r.name, draft.Of("initial", r.capacity))
	}
	var rules draft.List
	for i, j := range p.jobs {
		activities.Set(jobName(i+1), p.activity(i+1, j))
		for _, successor := range j.successors {
			rules = append(rules, jobName(i+1)+" precedes "+jobName(successor))
		}
		if p.release > 0 {
			rules = append(rules, fmt.Sprintf("%s.start >= %d", jobName(i+1), p.release))
		}
	}
	process := draft.Of("horizon", p.latestEnd())
	process.SetAny("resources", resources)
	process.SetAny("activities", activities)
	process.SetAny("rules", rules)
	model := draft.Of("prodproc", 1, "name", "project")
	model.SetAny("x-psplib", p.information)
	model.Set("product", draft.Of("root", "Project", "nodes", draft.Of("Project", draft.Object{})))
	model.Set("process", process)
	return model
}

// latestEnd is the horizon, or else the time of all jobs in a row, each in its
// longest mode. Whatever choice of modes has a schedule has one within that.
func (p *project) latestEnd() int {
	if p.horizon != nil {
		return *p.horizon
	}
	end := p.release
	for _, j := range p.jobs {
		end += slices.MaxFunc(j.modes, func(a, b mode) int { return a.duration - b.duration }).duration
	}
	return end
}

func jobName(number int) string { return fmt.Sprint("J", number) }

func (p *project) activity(number int, j job) draft.Object {
	activity := draft.Of("label", fmt.Sprint("Job ", number))
	if len(j.modes) > 1 {
		activity.Set("variables", draft.Of("Mode", draft.Of("values", p.modeValues(j))))
		activity.Set("duration", "Mode.time")
	} else {
		activity.Set("duration", j.modes[0].duration)
	}
	var uses draft.Object
	var effects draft.List
	for i, r := range p.resources {
		if !j.needs(i) {
			continue
		}
		var held, consumed any = j.modes[0].demands[i], -j.modes[0].demands[i]
		if len(j.modes) > 1 {
			held, consumed = "Mode."+r.name, "-Mode."+r.name
		}
		if r.kind == 'R' {
			uses.Set(r.name, held)
		} else {
			effects = append(effects, draft.Of("resource", r.name, "amount", consumed, "extent", "always"))
		}
	}
	activity.SetAny("uses", uses)
	activity.SetAny("effects", effects)
	return activity
}

func (j job) needs(resource int) bool {
	return slices.ContainsFunc(j.modes, func(m mode) bool { return m.demands[resource] != 0 })
}

func (p *project) modeValues(j job) draft.List {
	var needed []int
	for i := range p.resources {
		if j.needs(i) {
			needed = append(needed, i)
		}
	}
	values := make(draft.List, len(j.modes))
	for number, m := range j.modes {
		attributes := draft.Of("time", m.duration)
		for _, i := range needed {
			attributes.Set(p.resources[i].name, m.demands[i])
		}
		values[number] = draft.Of("value", number+1, "attributes", attributes)
	}
	return values
}
