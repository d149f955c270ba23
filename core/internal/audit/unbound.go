package audit

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// findUnboundRules reports the rules whose references never all exist at once.
func (a *auditor) findUnboundRules(data []byte) {
	probed := &auditor{Report: Report{Complete: true}, language: a.language, deadline: a.deadline}
	probed.model, _ = model.Load(data, nil)
	probes := addProbes(probed.model)
	if len(probes) == 0 {
		return
	}
	if a.outOfTime() || !probed.start() {
		a.Complete = false
		return
	}
	declarations := slices.DeleteFunc(probed.gather(paths.Derived), func(d *declaration) bool { return probes[d.variable] == nil })
	for _, d := range probed.survey(declarations) {
		if binds := protocol.Bool(true); len(d.existing) > 0 && d.isAmong(d.dead(), binds) {
			a.reportUnbound(probes[d.variable], probed.blame(d, protocol.Choice{Value: binds}))
		} else if d.pending {
			a.Complete = false
		}
	}
	a.Complete = a.Complete && probed.Complete
}

func (a *auditor) reportUnbound(rule *model.Rule, reason []protocol.Rule) {
	subject := "this table"
	if rule.Table == nil {
		subject = "the rule " + text.Quote(rule.Text)
	}
	message := subject + " binds to nothing: no instance has all that it refers to"
	a.Findings = append(a.Findings, Finding{
		Diagnostic: protocol.Diagnostic{Severity: "warning", Message: message, Place: rule.Place}, Kind: UnboundRule, Rules: reason,
	})
}

// addProbes gives each rule that needs some instance a derived variable in its
// scope, which is true where the rule has a binding.
func addProbes(m *model.Model) map[*model.Variable]*model.Rule {
	probes := map[*model.Variable]*model.Rule{}
	add := func(scope *model.Scope, rules []*model.Rule) {
		for _, rule := range rules {
			if slices.ContainsFunc(rule.Steps, func(step expr.Step) bool { return mayFindNothing(m, step) }) {
				probe := newProbe(rule, len(probes))
				scope.Variables, probes[probe] = append(scope.Variables, probe), rule
			}
		}
	}
	for _, node := range m.Nodes {
		add(&node.Scope, node.Rules)
		for _, edge := range node.Edges {
			add(&node.Scope, edge.Rules)
		}
	}
	for activities := []*model.Activity{&m.Process.Activity}; len(activities) > 0; activities = activities[1:] {
		add(&activities[0].Scope, activities[0].Rules)
		activities = append(activities, activities[0].Activities...)
	}
	add(&m.Process.Scope, slices.Concat(m.Rules, m.Coupling))
	return probes
}

func mayFindNothing(m *model.Model, step expr.Step) bool {
	switch step.Kind {
	case expr.StepScope, expr.StepProcess, expr.StepOwnPart:
		return false
	case expr.StepChild:
		return !step.MayBeAbsent
	default:
		return step.Node != m.Root.Index || len(step.Pattern) != 1 || step.Pattern[0] != expr.AnyLabels
	}
}

// newProbe makes any(true) over a rule's bindings. No model can write its name.
func newProbe(rule *model.Rule, number int) *model.Variable {
	always := &expr.Expr{Op: expr.Literal, Type: expr.Boolean, Value: expr.BoolValue(true)}
	is := rule.Formula
	is.Bound = expr.Bound{Body: &expr.Expr{Op: expr.Any, Type: expr.Boolean, Over: []expr.Bound{{Steps: rule.Steps, Body: always}}}}
	name := model.Named{Name: "\x00" + strconv.Itoa(number), Source: rule.Source, Place: rule.Place}
	return &model.Variable{Named: name, Type: expr.Boolean, Is: &is, Hidden: true}
}
