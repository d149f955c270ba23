// Package export prints a flat problem as a program for another solver.
//
// A [program] rewrites each constraint into the few forms that every target has:
// comparisons under Boolean operators, and unguarded global constraints. A
// [dialect] spells those. Each exported program ends in a small runtime that
// prints its solutions as instances, in the JSON that the verifier reads.
//
// Text from the model appears only in string literals and in line comments, each
// escaped, and never in a name.
package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
)

// Source is what to export.
type Source struct {
	Title    string
	Unrolled *encode.Unrolled
	Choices  []Choice
	// Objective, if there is one, is to be minimised unless Maximize is set.
	Objective *paths.Entry
	Maximize  bool
}

// Choice asks that a path exist and apply and, While a literal holds, that it have a code
// from Low to High.
type Choice struct {
	Entry     *paths.Entry
	Low, High int64
	While     flat.Lit
}

// dialect spells a program. All its arguments are already spelt.
type dialect interface {
	operators() *operators
	set(ranges []string) string
	quotient(result, dividend, divisor string, mayBeNegative bool) string
	element(result, index string, options []string) string
	maximum(result string, arguments []string) string
	// cumulative says that the demands of the tasks that run at one time never add
	// up to more than the capacity.
	cumulative(tasks []load, capacity string) string
	assemble(p *program) []byte
}

type operators struct {
	// relations is indexed by [flat.Relation].
	relations               [4]string
	and, or, implies, notIn string
	truth, falsehood        string
	// These are formats: of a variable and a set; of a list; of a list and the
	// number of a table.
	in, allDifferent, table string
	// listsVariables is set where a global constraint takes no expressions.
	listsVariables bool
}

// block is the constraints of one origin.
type block struct {
	comment     string
	constraints []string
}

type program struct {
	Source
	dialect dialect
	*operators
	// problem holds the variables, with those that the rewriting adds.
	problem flat.Problem
	names   names
	blocks  []block
	tables  [][][]int64
	// shared numbers the tables, by a [tableKey] or by the function that they spell out.
	shared map[any]int
	// afterAll is a time by which every task is over.
	afterAll int64
}

func write(source Source, d dialect) []byte {
	original := source.Unrolled.Problem
	p := &program{Source: source, dialect: d, operators: d.operators(), shared: map[any]int{}}
	p.problem = flat.Problem{Variables: slices.Clone(original.Variables), Tasks: original.Tasks}
	p.names = nameVariables(source.Unrolled)
	for _, task := range original.Tasks {
		p.afterAll = max(p.afterAll, original.Variables[task.End].Max+1)
	}
	for _, choice := range source.Choices {
		p.choose(choice)
	}
	if source.Objective != nil {
		p.blocks = append(p.blocks, block{comment: "The objective " + source.Objective.Path + " has a value"})
		p.post(nil, flat.Clause{source.Objective.Present})
	}
	p.pinAbsent()
	for _, constraint := range byOrigin(original.Constraints) {
		if comment := describe(source.Unrolled.Origins[constraint.Origin]); len(p.blocks) == 0 || p.last().comment != comment {
			p.blocks = append(p.blocks, block{comment: comment})
		}
		p.post(constraint.Guard, constraint.Body)
	}
	p.blocks = slices.DeleteFunc(p.blocks, func(b block) bool { return len(b.constraints) == 0 })
	return d.assemble(p)
}

func (p *program) choose(c Choice) {
	p.blocks = append(p.blocks, block{comment: "The choice on " + c.Entry.Path})
	p.post(nil, flat.Clause{c.Entry.Applies})
	guard := []flat.Lit{c.While}
	if c.Low == c.High {
		p.post(guard, flat.Clause{{Var: c.Entry.Var, Relation: flat.Equal, Value: c.Low}})
		return
	}
	p.post(guard, flat.Clause{{Var: c.Entry.Var, Relation: flat.AtLeast, Value: c.Low}})
	p.post(guard, flat.Clause{{Var: c.Entry.Var, Relation: flat.AtMost, Value: c.High}})
}

// pinAbsent fixes the variables that no rule reads while their part or activity
// is absent, so that a search does not go through their values in vain.
func (p *program) pinAbsent() {
	p.blocks = append(p.blocks, block{comment: "What does not exist has the lowest codes, and starts at 0"})
	for _, entry := range p.Unrolled.Entries {
		if entry.Kind == paths.Variable || entry.Kind == paths.Start {
			lowest := flat.Lit{Var: entry.Var, Relation: flat.Equal, Value: p.problem.Variables[entry.Var].Min}
			p.post([]flat.Lit{entry.Present.Not()}, flat.Clause{lowest})
		}
	}
}

// cost spells what is to be minimised.
func (p *program) cost() string {
	switch {
	case p.Objective == nil:
		return "0"
	case p.Maximize:
		return p.affine(flat.Of(p.Objective.Var).Negated())
	default:
		return p.affine(flat.Of(p.Objective.Var))
	}
}

func (p *program) last() *block { return &p.blocks[len(p.blocks)-1] }

func (p *program) add(constraint string) {
	p.last().constraints = append(p.last().constraints, constraint)
}

func byOrigin(constraints []flat.Constraint) []flat.Constraint {
	return slices.SortedStableFunc(slices.Values(constraints), func(a, b flat.Constraint) int { return int(a.Origin - b.Origin) })
}

// describe says where in the model some constraints come from.
func describe(origin encode.Origin) string {
	var what string
	switch origin.Kind {
	case encode.OriginDefinition:
		return "The shape of the trees, and the auxiliary variables"
	case encode.OriginRule:
		if what = origin.Rule.Text; origin.Rule.Table != nil {
			what = "the table of " + strings.Join(origin.Rule.Table.Headings, ", ")
		}
	case encode.OriginResource:
		what = "the resource " + origin.Resource.Name
	case encode.OriginDuration:
		what = "the duration " + origin.Formula.Text
	case encode.OriginWhen, encode.OriginVariableWhen, encode.OriginEdgeWhen:
		what = "when " + origin.Formula.Text
	case encode.OriginQuantity:
		what = "the quantity " + origin.Formula.Text
	case encode.OriginElapsed:
		what = "the elapsed time " + origin.Formula.Text
	case encode.OriginOff:
		what = "the days off of " + strings.Join(spell(origin.Resources, func(r *model.Resource) string { return r.Name }), " and ")
	case encode.OriginBooked:
		what = "the bookings of " + origin.Resource.Name
	case encode.OriginSetup:
		what = "the setup of " + origin.Resource.Name
	case encode.OriginSequential:
		what = origin.Activity.Name + " is sequential"
	case encode.OriginMaxDepth, encode.OriginCut:
		what = "the depth of " + origin.Edge.Name
	case encode.OriginDivision:
		what = "no division by zero in " + origin.Formula.Text
	}
	if parts := slices.DeleteFunc(slices.Clone(origin.Parts), func(part string) bool { return part == "" || part == "process" }); len(parts) > 0 {
		return fmt.Sprintf("Line %d, for %s: %s", origin.Line, strings.Join(parts, ", "), what)
	}
	return fmt.Sprintf("Line %d: %s", origin.Line, what)
}
