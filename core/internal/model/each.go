package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// each visits an activity, or the process, and all the activities inside it.
func (a *Activity) each(visit func(*Activity)) {
	visit(a)
	for _, inner := range a.Activities {
		inner.each(visit)
	}
}

// eachScope visits the nodes, the process and the activities.
func (m *Model) eachScope(visit func(*Scope)) {
	for _, node := range m.Nodes {
		visit(&node.Scope)
	}
	m.Process.each(func(a *Activity) { visit(&a.Scope) })
}

// eachRule visits all rules but the soft ones.
func (m *Model) eachRule(visit func(*Rule)) {
	rules := slices.Concat(m.Rules, m.Coupling)
	m.eachScope(func(scope *Scope) { rules = append(rules, scope.Rules...) })
	for _, node := range m.Nodes {
		for _, edge := range node.Edges {
			rules = append(rules, edge.Rules...)
		}
	}
	for _, rule := range rules {
		visit(rule)
	}
}

// walk visits the tree of a formula, which may be nil.
func (f *Formula) walk(visit func(*expr.Expr)) {
	if f != nil && f.Body != nil {
		f.Body.Walk(visit)
	}
}
