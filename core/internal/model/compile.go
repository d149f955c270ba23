package model

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// site says where an expression stands. The zero site is that of the product's rules.
type site struct {
	// At most one of node and activity is set; the latter also for the process.
	node        *Node
	activity    *Activity
	seesProcess bool

	isRule      bool
	isObjective bool
	isCharge    bool
	// isFilter marks the "when" of a for_each, which sees only its activity's part.
	isFilter bool
	// isDrawn marks an expression for presentation, which may divide freely.
	isDrawn bool
}

// scope returns that of the node, the activity or the process, or nil.
func (s site) scope() *Scope {
	if s.node == nil && s.activity == nil {
		return nil
	}
	return station{node: s.node, activity: s.activity}.scope()
}

// seesRoot reports whether the root's variables and edges go by their bare names.
func (s site) seesRoot() bool { return s.isObjective || s.isCharge }

// compiler turns the text of one formula into a checked tree.
type compiler struct {
	*loader
	formula *Formula
	at      site
	// reads lists what the formula reads that is itself defined by a formula.
	reads []dependency
	// hinted is the last name that was said to need backticks.
	hinted expr.Span
}

func (l *loader) newCompiler(formula *Formula, at site) *compiler {
	return &compiler{loader: l, formula: formula, at: at}
}

func newFormula(v *jsontree.Value) *Formula {
	return &Formula{Text: v.Text(), Source: v, Place: v.Place()}
}

// readValue has an expression with one value compiled once all names are known.
func (l *loader) readValue(v *jsontree.Value, at site, want expr.Type, into **Formula) {
	if v != nil {
		l.later = append(l.later, func() { *into = l.value(v, at, want) })
	}
}

// readWhole is readValue for a whole number, 0 or more. It complains of a written
// number that is none.
func (l *loader) readWhole(v *jsontree.Value, at site, complaint string, into **Formula) {
	if n, err := expr.ParseNumber(v.Raw()); err == nil && (!n.IsInt() || n.Sign() < 0) {
		l.errorAt(v, complaint, "")
	}
	l.readValue(v, at, expr.Numeric, into)
}

// value compiles an expression that has one value, or returns nil for a missing
// or faulty one. Want is Numeric, Boolean, or Unknown for any type.
func (l *loader) value(v *jsontree.Value, at site, want expr.Type) *Formula {
	if v == nil || l.halted {
		return nil
	}
	c, errors := l.newCompiler(newFormula(v), at), l.errors
	c.compile(c.parse(), want, true)
	if at.isFilter {
		l.circles.add(&at.activity.Named, v, c.reads)
	}
	if l.errors > errors || c.formula.Body == nil {
		return nil
	}
	return c.formula
}

func (c *compiler) report(fault expr.Fault) {
	if c.halted || fault.Warning && len(c.diagnostics)-c.errors >= MaxDiagnostics {
		return
	}
	if hint, found := c.backtickHint(fault); found {
		if hint.Span == c.hinted {
			return
		}
		fault, c.hinted = hint, hint.Span
	}
	d := c.formula.ErrorIn(fault.Span, fault.Message)
	if d.Suggestion = fault.Suggestion; c.formula.Source != nil {
		d.Suggestion = jsonEscapes.Replace(fault.Suggestion)
	}
	if fault.Warning {
		d.Severity = severityWarning
	}
	c.add(d)
}

func (c *compiler) fault(span expr.Span, message, suggestion string) {
	c.report(expr.Fault{Span: span, Message: message, Suggestion: suggestion})
}

func (c *compiler) written(span expr.Span) string { return c.formula.Text[span.Start:span.End] }

// parse returns nil if there is no tree to check.
func (c *compiler) parse() *expr.Expr {
	switch v := c.formula.Source; v.Kind() {
	case jsontree.Missing, jsontree.String:
		tree, faults := expr.Parse(c.formula.Text)
		for _, fault := range faults {
			c.report(fault)
		}
		return tree
	case jsontree.Number, jsontree.Boolean:
		if value, ok := c.scalar(v); ok {
			return &expr.Expr{Op: expr.Literal, Value: value, Span: expr.Span{End: len(c.formula.Text)}}
		}
	case jsontree.Null, jsontree.Array, jsontree.Object:
		c.errorAt(v, describe(v)+" must be an expression in a string, not "+v.Kind().String(), "")
	}
	return nil
}

// compile checks a tree and makes it the formula's body.
func (c *compiler) compile(tree *expr.Expr, want expr.Type, single bool) {
	if tree == nil {
		return
	}
	b := c.newBinder()
	c.check(tree, want, b)
	if single {
		b.requireOneBinding()
	}
	c.formula.Bound = expr.Bound{Steps: b.steps, Body: tree}
}

func (c *compiler) check(tree *expr.Expr, want expr.Type, b *binder) {
	checker := expr.Checker{Source: c.formula.Text, Report: c.report, FreeDivision: c.at.isDrawn}
	checker.Check(tree, want, b)
	tree.Walk(func(e *expr.Expr) {
		c.terms++
		if e.Op == expr.Literal && e.Type == expr.String {
			e.Value.Text = c.spellLiteral(e.Value.Text)
		}
	})
	tree.Walk(c.checkStrings)
	if c.terms > MaxTerms && c.formula.Source != nil {
		c.pastLimit(c.formula.Source, MaxTerms, "operators and operands in its expressions")
	}
}

// spellLiteral leaves the model as it is when compiling an objective.
func (c *compiler) spellLiteral(s string) string {
	if c.at.isObjective {
		return c.model.Spelling(text.Normalize(s))
	}
	return c.spell(s)
}
