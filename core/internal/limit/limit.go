// Package limit holds the limits of an unrolled model, and the [Meter] that
// refuses a model at the place where it passes one.
package limit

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
	// MaxSteps bounds the values that one trigonometric function takes over its argument.
	MaxSteps = 200_000
	// MaxWork bounds the time that is spent on what folds away, and so has no size.
	MaxWork = 100_000_000
)

// Refusal is the panic that ends work which cannot go on.
type Refusal struct {
	protocol.Diagnostic
	// Limit names the limit that was passed, if that is the cause.
	Limit string
	// Overflow is set if the cause is the size of the numbers.
	Overflow bool
}

// Catch runs work and returns the refusal that ended it, if any.
func Catch(work func()) (refused *Refusal) {
	defer func() {
		cause := recover()
		if r, ok := cause.(*Refusal); ok {
			refused = r
		} else if cause != nil {
			panic(cause)
		}
	}()
	work()
	return nil
}

// Meter counts what is spent, and knows the place in the model that is in hand.
type Meter struct {
	// Pause is called every so often.
	Pause func()
	// Work and Size count towards [MaxWork] and [MaxSize].
	Work, Size int
	nextPause  int

	// The place is Span in Formula, if that is set, and otherwise the declaration.
	Formula     *model.Formula
	Span        expr.Span
	declaration *model.Named
}

// At moves the place to a declaration.
func (m *Meter) At(declaration *model.Named) { m.Formula, m.declaration = nil, declaration }

// In moves the place to the whole of a formula.
func (m *Meter) In(formula *model.Formula) {
	m.Formula, m.Span = formula, expr.Span{End: len(formula.Text)}
}

// Refuse panics with a refusal, to which it adds the message and the place.
func (m *Meter) Refuse(message string, r Refusal) {
	if m.Formula != nil {
		r.Diagnostic = m.Formula.ErrorIn(m.Span, message)
	} else {
		r.Diagnostic = model.ErrorAt(m.declaration.Source, message)
	}
	panic(&r)
}

// Describe names a limit of so many things.
func Describe(most int, things string) string {
	return "the limit of " + text.Count(most) + " " + things
}

// PastLimit refuses the model for having more than so many things.
func (m *Meter) PastLimit(most int, things string) {
	described := Describe(most, things)
	m.Refuse("here the unrolled model passes "+described, Refusal{Limit: described})
}

// TooLarge is the start of the message of an overflow.
const TooLarge = "the arithmetic here could pass the limit of 2^58, about 2.8 × 10^17, counted in its smallest step; "

// Overflow refuses the model for the size of its numbers.
func (m *Meter) Overflow() {
	m.Refuse(TooLarge+"narrow the ranges, or use fewer decimal places", Refusal{Overflow: true})
}

// Tick counts work, and pauses now and then.
func (m *Meter) Tick(work int) {
	if m.Work += work; m.Work < m.nextPause {
		return
	}
	const pauseEvery = 2048
	m.nextPause = m.Work + pauseEvery
	if m.Pause(); m.Work > MaxWork {
		m.PastLimit(MaxWork, "steps of work")
	}
}

// Spend counts memory, before it is taken wherever that could be much.
func (m *Meter) Spend(size int) {
	if m.Size += size; m.Size > MaxSize {
		m.PastLimit(MaxSize, "terms in its constraints")
	}
	m.Tick(size)
}
