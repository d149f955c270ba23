package model

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// definition is a derived variable on its way to being compiled. That happens
// in written order, or earlier when another formula must know its type.
type definition struct {
	*compiler
	tree            *expr.Expr
	parsed, started bool
	// assumed is the type that was given out before the definition was checked.
	assumed expr.Type
}

func (l *loader) readDefinition(variable *Variable, f fields, at site) {
	variable.Is = newFormula(f.get("is"))
	l.definitions[variable] = &definition{compiler: l.newCompiler(variable.Is, at)}
	l.later = append(l.later, func() { l.define(variable) })
	if v := f.get("default"); v != nil {
		l.warnAt(v, "a derived variable has no use for a default", "")
	}
	if v := f.get("when"); v != nil {
		l.errorAtKey(v, `"when" does not go with "is"; write the condition into the definition, as "if … then … else 0"`, "")
	}
}

func (d *definition) syntax() *expr.Expr {
	if !d.parsed {
		d.tree, d.parsed = d.parse(), true
	}
	return d.tree
}

func (l *loader) define(variable *Variable) {
	d := l.definitions[variable]
	if d == nil || d.started || l.halted {
		return
	}
	if d.started = true; d.syntax() != nil {
		l.compileWithin(d)
	}
	l.circles.add(&variable.Named, d.formula.Source, d.reads)
	delete(l.definitions, variable)
	if d.tree == nil || d.tree.Type == expr.Unknown {
		return
	}
	variable.Type, variable.strings = d.tree.Type, d.possibleStrings(d.tree)
	if d.assumed != expr.Unknown && d.assumed != variable.Type {
		d.fault(d.tree.Span, text.Quote(variable.Name)+" is defined through itself, so it must be plain from its outermost operator that it is "+
			variable.Type.String(), "")
	}
}

// compileWithin compiles a definition inside those that wait for its type, and
// keeps that recursion within a browser's stack.
func (l *loader) compileWithin(d *definition) {
	l.waiting, l.height = l.waiting+1, l.height+d.tree.Height
	switch {
	case l.waiting > MaxChain:
		l.pastLimit(d.formula.Source, MaxChain, chainUnit)
	case l.height > MaxRecursion:
		l.pastLimit(d.formula.Source, MaxRecursion, RecursionUnit)
	default:
		d.compile(d.tree, expr.Unknown, true)
	}
	l.waiting, l.height = l.waiting-1, l.height-d.tree.Height
}

// typeOf returns the type of a variable, and compiles its definition if that is
// the only way to know.
func (l *loader) typeOf(variable *Variable) expr.Type {
	d := l.definitions[variable]
	if d == nil {
		return variable.Type
	}
	if d.syntax() == nil {
		return expr.Unknown
	}
	if evident := d.tree.Op.ResultType(); evident != expr.Unknown {
		return evident
	}
	if !d.started {
		l.define(variable)
		return variable.Type
	}
	if d.assumed = guessType(d.tree); d.assumed == expr.Unknown {
		d.assumed = expr.Numeric
	}
	return d.assumed
}

// guessType tells a tree's type without resolving its references.
func guessType(e *expr.Expr) expr.Type {
	if e.Op == expr.Literal {
		return e.Value.Type
	}
	if e.Op != expr.If {
		return e.Op.ResultType()
	}
	yes, no := guessType(e.Args[1]), guessType(e.Args[2])
	if yes == expr.Unknown || no == expr.Numeric {
		return no
	}
	return yes
}
