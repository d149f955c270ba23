package model

import (
	"encoding/binary"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// warnOfHiddenPrices reports each hidden variable that the price depends on and
// that no rule fixes. An order with any of its values is an honest one, so a
// forger may pick the cheapest.
func (l *loader) warnOfHiddenPrices() {
	free := map[*Variable]bool{}
	l.model.eachScope(func(scope *Scope) {
		for _, variable := range scope.Variables {
			if d := &variable.Domain; variable.Hidden && variable.Is == nil && (len(d.Options) > 1 || d.Min != d.Max) {
				free[variable] = true
			}
		}
	})
	if len(free) == 0 {
		return
	}
	// What one rule fixes may let another fix more.
	for before, round := 0, 0; before != len(free) && round < MaxChain; round++ {
		before = len(free)
		l.model.eachRule(func(rule *Rule) { l.fixBy(rule, free) })
		l.pause()
	}
	priced := l.pricedVariables()
	l.model.eachScope(func(scope *Scope) {
		for _, variable := range scope.Variables {
			if free[variable] && priced[variable] {
				l.warnAt(variable.Source, text.Quote(variable.Name)+" is hidden and affects the price, but nothing fixes its value, "+
					`so a forged order could lower the price by it; define it with "is", or show it`, "")
			}
		}
	})
}

// fixBy takes out of free the variables that a rule makes a function of fixed ones.
func (l *loader) fixBy(rule *Rule, free map[*Variable]bool) {
	if rule.Table == nil {
		l.fixByEquations(rule.Body, free)
		return
	}
	for column, e := range rule.Table.Columns {
		if l.follows(e, slices.Delete(slices.Clone(rule.Table.Columns), column, column+1), free) && rule.Table.determines(column) {
			delete(free, l.variables[e.Reference])
		}
	}
}

func (l *loader) fixByEquations(e *expr.Expr, free map[*Variable]bool) {
	for i, arg := range e.Args {
		if e.Op == expr.And {
			l.fixByEquations(arg, free)
		} else if (e.Op == expr.Equal || e.Op == expr.Iff) && l.follows(arg, e.Args[1-i:2-i], free) {
			delete(free, l.variables[arg.Reference])
		}
	}
}

// follows reports whether subject is a free variable, and the others read no free
// one but that of another part, as in a recursion.
func (l *loader) follows(subject *expr.Expr, others []*expr.Expr, free map[*Variable]bool) bool {
	variable := l.variables[subject.Reference]
	if !free[variable] || subject.Reference.Target != expr.TargetVariable {
		return false
	}
	read := map[*Variable]bool{}
	for _, other := range others {
		other.Walk(func(e *expr.Expr) {
			if next := l.variables[e.Reference]; next != variable || e.Reference.Step == subject.Reference.Step {
				l.noteRead(next, read)
			}
		})
	}
	for other := range read {
		if free[other] {
			return false
		}
	}
	return true
}

// determines reports whether rows with the same other cells allow one value in a
// column. It takes cells that are written differently to have nothing in common.
func (t *Table) determines(column int) bool {
	allowed := map[string]int32{}
	var others []byte
	for row := range slices.Chunk(t.Cells, len(t.Columns)) {
		others = others[:0]
		for at, cell := range row {
			if at != column {
				others = binary.LittleEndian.AppendUint32(others, uint32(cell))
			}
		}
		if earlier, seen := allowed[string(others)]; len(t.Sets[row[column]].Values) != 1 || seen && earlier != row[column] {
			return false
		}
		allowed[string(others)] = row[column]
	}
	return !t.Forbidden
}

// noteRead adds a variable, which may be nil, and all that it is derived from.
func (l *loader) noteRead(variable *Variable, read map[*Variable]bool) {
	for pending := []*Variable{variable}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; next != nil && !read[next] {
			read[next] = true
			next.Is.walk(func(e *expr.Expr) { pending = append(pending, l.variables[e.Reference]) })
		}
	}
}

func (l *loader) noteReads(read map[*Variable]bool, formulas ...*Formula) {
	for _, formula := range formulas {
		formula.walk(func(e *expr.Expr) { l.noteRead(l.variables[e.Reference], read) })
	}
}

// pricedVariables returns those that a price, a quantity or a charge reads, and
// those that decide whether something with a price exists or how long it is paid for.
func (l *loader) pricedVariables() map[*Variable]bool {
	read := map[*Variable]bool{}
	for _, node := range l.model.Nodes {
		l.noteReads(read, node.Price, node.Quantity)
		for _, edge := range node.Edges {
			if edge.To.Price != nil || edge.To.Edges != nil {
				l.noteReads(read, edge.When)
			}
		}
	}
	l.model.Process.each(func(a *Activity) {
		l.noteReads(read, a.Price)
		for outer := a; outer != nil && a.Price != nil; outer = outer.Parent {
			l.noteReads(read, outer.When)
		}
		a.Price.walk(func(e *expr.Expr) {
			if e.Op == expr.Ref && e.Reference.Target == expr.TargetDuration {
				l.noteReads(read, a.Duration, a.Elapsed)
			}
		})
	})
	for _, charge := range l.model.Charges {
		l.noteReads(read, charge.Amount)
	}
	return read
}
