package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// The limits of docs/limits.md that hold for a model as it is unrolled.
const (
	// MaxParts and MaxActivities bound the instances that could exist.
	MaxParts      = 50_000
	MaxActivities = 50_000
	// MaxCycleParts bounds the parts that are added in search of where the rules
	// end a cycle that has no max_depth.
	MaxCycleParts = 10_000
	// MaxPaths bounds the variables, cardinalities and times of all instances.
	MaxPaths = 500_000
	// MaxDepth bounds the edges from the root to a part.
	MaxDepth = 200
	// MaxBindings bounds the bindings of all rules and aggregates together.
	MaxBindings = 2_000_000
	// MaxVariables counts auxiliary ones too.
	MaxVariables = 1_000_000
	// MaxSize is in units of about 16 bytes: a term, a literal, a piece of a path.
	MaxSize = 16_000_000
	// MaxWork bounds the time that is spent on what folds away, and so has no size.
	MaxWork = 100_000_000
)

// refusal is the panic that ends an encoding which cannot go on. If it is local,
// it concerns one formula, which a draft can do without.
type refusal struct {
	protocol.Diagnostic
	local bool
	// limit names the limit that was passed, if that is the cause.
	limit string
}

// refusalOf runs work and returns the refusal that ended it, if any.
func refusalOf(work func()) (refused *refusal) {
	defer func() {
		cause := recover()
		if r, ok := cause.(*refusal); ok {
			refused = r
		} else if cause != nil {
			panic(cause)
		}
	}()
	work()
	return nil
}

// meter counts what an encoding spends, and knows the place that it is at.
type meter struct {
	pause                       func()
	work, nextPause             int
	size, deep                  int
	paths, activities, bindings int

	// The place is in formula, if that is set, and otherwise at declaration.
	formula     *model.Formula
	span        expr.Span
	declaration *model.Named
}

func (m *meter) at(declaration *model.Named) { m.formula, m.declaration = nil, declaration }

func (m *meter) in(formula *model.Formula) {
	m.formula, m.span = formula, expr.Span{End: len(formula.Text)}
}

func (m *meter) refuse(message string, r refusal) {
	if m.formula != nil {
		r.Diagnostic = m.formula.ErrorIn(m.span, message)
	} else {
		r.Diagnostic = model.ErrorAt(m.declaration.Source, message)
	}
	panic(&r)
}

func describeLimit(limit int, what string) string {
	return "the limit of " + text.Count(limit) + " " + what
}

func (m *meter) pastLimit(limit int, what string) {
	described := describeLimit(limit, what)
	m.refuse("here the unrolled model passes "+described, refusal{limit: described})
}

func (m *meter) overflow() {
	m.refuse("the arithmetic here could pass the limit of 2^58, about 2.8 × 10^17, counted in its smallest step; "+
		"narrow the ranges, or use fewer decimal places", refusal{local: true})
}

// tick counts work, and pauses now and then.
func (m *meter) tick(work int) {
	if m.work += work; m.work < m.nextPause {
		return
	}
	const pauseEvery = 2048
	m.nextPause = m.work + pauseEvery
	if m.pause(); m.work > MaxWork {
		m.pastLimit(MaxWork, "steps of work")
	}
}

// spend counts memory, before it is taken wherever that could be much.
func (m *meter) spend(size int) {
	if m.size += size; m.size > MaxSize {
		m.pastLimit(MaxSize, "terms in its constraints")
	}
	m.tick(size)
}
