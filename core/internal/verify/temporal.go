package verify

import "github.com/prodproc/prodproc/core/internal/expr"

// span is when an executed activity runs.
type span struct{ start, end int64 }

func (w *World) span(item *Item) span { return span{w.start(item), w.end(item)} }

func (w *World) temporal(e *expr.Expr, f frame) bool {
	a, b := f.binding[e.Args[0].Reference.Step], f.binding[e.Args[len(e.Args)-1].Reference.Step]
	switch e.Relation { //nolint:exhaustive // The rest compare times.
	case expr.MustBeExecuted:
		return a != nil
	case expr.IsAbsent:
		return a == nil
	case expr.NotCoexistentWith:
		return a == nil || b == nil
	case expr.CoexistentWith:
		return (a == nil) == (b == nil)
	case expr.Requires:
		return a == nil || b != nil
	case expr.SucceededBy:
		return a == nil || b != nil && w.start(b) >= w.end(a)
	case expr.PrecededBy:
		return a == nil || b != nil && w.start(a) >= w.end(b)
	default:
		return a == nil || b == nil || related(e.Relation, w.span(a), w.span(b))
	}
}

// related spells out the inverses too, so as to share no step with the encoder.
func related(relation expr.Relation, a, b span) bool {
	switch relation {
	case expr.Before:
		return a.end < b.start
	case expr.After:
		return b.end < a.start
	case expr.Meets:
		return a.start < b.start && a.end == b.start
	case expr.MetBy:
		return b.start < a.start && b.end == a.start
	case expr.Overlaps:
		return a.start < b.start && b.start < a.end && a.end < b.end
	case expr.OverlappedBy:
		return b.start < a.start && a.start < b.end && b.end < a.end
	case expr.Starts:
		return a.start == b.start && a.end < b.end
	case expr.StartedBy:
		return a.start == b.start && b.end < a.end
	case expr.During:
		return b.start < a.start && a.end < b.end
	case expr.Contains:
		return a.start < b.start && b.end < a.end
	case expr.Finishes:
		return b.start < a.start && a.end == b.end
	case expr.FinishedBy:
		return a.start < b.start && a.end == b.end
	case expr.Equals:
		return a == b
	case expr.Precedes:
		return a.end <= b.start
	case expr.NotCoexistentWith, expr.CoexistentWith, expr.Requires, expr.SucceededBy, expr.PrecededBy, expr.MustBeExecuted, expr.IsAbsent:
	}
	panic("verify: a relation that does not compare times")
}
