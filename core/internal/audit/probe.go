package audit

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// probes holds derived conditions that are added to a model, each with what to report
// if it is never true.
type probes map[*model.Variable]Finding

// probe reports the rules whose references never all exist at once, the recommendations
// that are broken wherever they bind, and the variables whose "when" never holds.
func (a *auditor) probe(data []byte) {
	probed := &auditor{Report: Report{Complete: true}, Options: a.Options, deadline: a.deadline}
	probed.model, _ = model.Load(data, nil)
	added := addProbes(probed.model)
	if len(added) == 0 {
		return
	}
	if a.outOfTime() || !probed.start() {
		a.Complete = false
		return
	}
	declarations := slices.DeleteFunc(probed.gather(paths.Derived), func(d *declaration) bool { return added[d.variable].Kind == "" })
	unbound := map[protocol.Place]bool{}
	for _, d := range probed.survey(declarations) {
		finding, holds := added[d.variable], protocol.Bool(true)
		if len(d.existing) == 0 || !d.isAmong(d.dead(), holds) {
			a.Complete = a.Complete && !d.pending
		} else if !unbound[finding.Place] {
			finding.Rules, unbound[finding.Place] = probed.blame(d, protocol.Choice{Value: holds}), finding.Kind == UnboundRule
			a.Findings = append(a.Findings, finding)
		}
	}
	a.Complete = a.Complete && probed.Complete
}

func addProbes(m *model.Model) probes {
	p := probes{}
	for _, node := range m.Nodes {
		p.addScope(m, &node.Scope, expr.QuoteName(node.Name))
		for _, edge := range node.Edges {
			p.addRules(m, &node.Scope, edge.Rules...)
		}
	}
	p.addActivity(m, &m.Process.Activity, "process")
	p.addRules(m, &m.Process.Scope, slices.Concat(m.Rules, m.Coupling)...)
	for _, soft := range m.SoftRules {
		scope := cmp.Or(soft.Scope, &m.Process.Scope)
		if p.addRules(m, scope, soft.Rule); soft.Table == nil {
			// As a comparison, the rule is false where it divides by zero, and rules nothing out.
			kept := &expr.Expr{Op: expr.Equal, Type: expr.Boolean, Args: []*expr.Expr{soft.Body, always}}
			p.add(scope, forSomeBinding(soft.Rule, kept), DeadAdvice, "the recommendation "+text.Quote(soft.Text)+" can never be followed")
		}
	}
	return p
}

func (p probes) addActivity(m *model.Model, activity *model.Activity, title string) {
	p.addScope(m, &activity.Scope, title)
	for _, inner := range activity.Activities {
		p.addActivity(m, inner, expr.JoinPath(title, inner.Name))
	}
}

func (p probes) addScope(m *model.Model, scope *model.Scope, title string) {
	for _, variable := range scope.Variables {
		if variable.When != nil {
			p.add(scope, *variable.When, DeadVariable, expr.JoinPath(title, variable.Name)+" never applies")
		}
	}
	p.addRules(m, scope, scope.Rules...)
}

// addRules probes whether the rules that need some instance have a binding.
func (p probes) addRules(m *model.Model, scope *model.Scope, rules ...*model.Rule) {
	for _, rule := range rules {
		if !slices.ContainsFunc(rule.Steps, func(step expr.Step) bool { return mayFindNothing(m, step) }) {
			continue
		}
		subject := "this table"
		if rule.Table == nil {
			subject = "the rule " + text.Quote(rule.Text)
		}
		p.add(scope, forSomeBinding(rule, always), UnboundRule, subject+" binds to nothing: no instance has all that it refers to")
	}
}

// add gives a scope a probe, under a name that no model can write.
func (p probes) add(scope *model.Scope, is model.Formula, kind, message string) {
	name := model.Named{Name: "\x00" + strconv.Itoa(len(p)), Source: is.Source, Place: is.Place}
	probe := &model.Variable{Named: name, Type: expr.Boolean, Is: &is, Hidden: true}
	scope.Variables = append(scope.Variables, probe)
	p[probe] = Finding{Diagnostic: protocol.Diagnostic{Severity: "warning", Message: message, Place: is.Place}, Kind: kind}
}

func mayFindNothing(m *model.Model, step expr.Step) bool {
	switch step.Kind {
	case expr.StepScope, expr.StepProcess, expr.StepOwnPart:
		return false
	case expr.StepChild, expr.StepNumbered, expr.StepPrevious:
		return !step.MayBeAbsent
	case expr.StepAncestor, expr.StepBelow, expr.StepEvery:
		return step.Node != m.Root.Index || len(step.Pattern) != 1 || step.Pattern[0] != expr.AnyLabels
	}
	panic("audit: unknown kind of step")
}

var always = &expr.Expr{Op: expr.Literal, Type: expr.Boolean, Value: expr.BoolValue(true)}

// forSomeBinding returns any(condition) over a rule's bindings.
func forSomeBinding(rule *model.Rule, condition *expr.Expr) model.Formula {
	is := rule.Formula
	is.Bound = expr.Bound{Body: &expr.Expr{Op: expr.Any, Type: expr.Boolean, Over: []expr.Bound{{Steps: rule.Steps, Body: condition}}}}
	return is
}
