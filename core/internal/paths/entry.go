// Package paths ties the paths of a model to the variables of its flat problem. An
// [Entry] turns a path's values into codes and back, and a [Table] finds the entry of
// a path in any spelling.
package paths

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// Kind says what an [Entry] stands for.
type Kind uint8

// The kinds of entry.
const (
	Variable    Kind = iota
	Derived          // an objective too
	Cardinality      // of an edge
	Count            // of an activity's instances
	Start
	End
	Duration
	Total
	// Text is free text, which no solver sees: Values holds "" alone.
	Text
)

// Entry is a path that some instance may hold. The values of its variable are
// codes, and numbers ascend with their codes. Each path has a variable of its own.
type Entry struct {
	Path string
	Kind Kind
	// InState is set if a state owes the path's domain while the path exists.
	InProcess, Hidden, InState bool
	// Task is the index of the task that the path belongs to, or -1.
	Task int
	// Present holds when the path exists.
	Present flat.Lit
	// Applies holds when the path exists and its variable's "when", if it has one, is true.
	Applies flat.Lit
	Var     flat.Var
	// Declared is set for a Variable, a Text and what is Derived but an objective.
	Declared *model.Variable
	// Values holds a listed domain or the Booleans, by code from 0. It is shared,
	// and nil for a range.
	Values []protocol.Value
	// Default is a code.
	Default *int64

	// In a range, a code from Low to High stands for Base + code · Stride.
	Base, Stride expr.Number
	Low, High    int64
	// Computed is set where Low and High were not declared, but worked out.
	Computed bool
}

// Value returns what a code stands for.
func (e *Entry) Value(code int64) protocol.Value {
	if e.Values != nil {
		return e.Values[code]
	}
	return e.Base.Add(e.Stride.Mul(expr.Int(code))).Protocol()
}

// Step returns the distance between neighbours in a range. It is unset for Values.
func (e *Entry) Step() protocol.Value {
	if e.Values != nil {
		return protocol.Value{}
	}
	return e.Stride.Protocol()
}

// Scale returns the exact meaning of a range's codes: base + code · step.
func (e *Entry) Scale() (base, step expr.Number) { return e.Base, e.Stride }

// Code returns the code of a value that is in the declared domain. Times, totals
// and derived numbers declare none: for them every number is well formed, and
// one that they cannot have gets a code just outside the variable's bounds.
func (e *Entry) Code(value protocol.Value) (int64, bool) {
	if value.Kind() == protocol.Number && e.isNumeric() {
		if code := e.firstAbove(value, -1); code <= e.High && e.Value(code) == value {
			return code, true
		}
		return e.High + 1, e.Computed
	}
	at := slices.Index(e.Values, value)
	if at < 0 && value.Kind() == protocol.String {
		want := text.Normalize(value.String())
		at = slices.IndexFunc(e.Values, func(v protocol.Value) bool {
			return v.Kind() == protocol.String && text.Normalize(v.String()) == want
		})
	}
	return int64(at), at >= 0
}

// Between returns the first and the last code of the numbers from low to high,
// either of which may be unset. With no such number, lowCode > highCode.
func (e *Entry) Between(low, high protocol.Value) (lowCode, highCode int64) {
	lowCode, highCode = e.Low, e.High
	for _, limit := range []protocol.Value{low, high} {
		if !limit.IsZero() && (limit.Kind() != protocol.Number || !e.isNumeric()) {
			return e.High + 1, e.High
		}
	}
	if !low.IsZero() {
		lowCode = e.firstAbove(low, -1)
	}
	if !high.IsZero() {
		highCode = e.firstAbove(high, 0) - 1
	}
	return lowCode, highCode
}

func (e *Entry) isNumeric() bool { return e.Values == nil || e.Values[0].Kind() == protocol.Number }

// firstAbove returns the first code whose value compares to limit as more than
// order, or High + 1. It goes by reported values, which may be rounded.
func (e *Entry) firstAbove(limit protocol.Value, order int) int64 {
	low, high := e.Low, e.High+1
	probe := func(code int64) {
		if code < low || code >= high {
			return
		}
		if expr.CompareDecimals(e.Value(code), limit) > order {
			high = code
		} else {
			low = code + 1
		}
	}
	if n, ok := expr.NumberOf(limit); ok && e.Values == nil {
		guess := n.Sub(e.Base).Div(e.Stride).Floor().Numerator()
		probe(guess - 1)
		probe(guess)
		probe(guess + 1)
	}
	for low < high {
		probe(low + (high-low)/2)
	}
	return low
}
