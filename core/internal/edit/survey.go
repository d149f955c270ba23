package edit

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// Overview is what an editor shows of a text while it is being typed.
type Overview struct {
	// Diagnostics are the faults that show without unrolling or solving.
	Diagnostics []protocol.Diagnostic `json:"diagnostics"`
	Relations   []Relation            `json:"relations"`
	// Quoted gives the written form of each activity's name that needs backticks.
	Quoted map[string]string `json:"quoted"`
}

// Relation is what a rule says of two activities, or of one.
type Relation struct {
	// Rule, From and To are JSON Pointers. To is empty where Word takes one activity.
	Rule string `json:"rule"`
	From string `json:"from"`
	To   string `json:"to,omitempty"`
	// Word is a temporal relation, several joined by "or", or a comparison of times as written.
	Word string `json:"word"`
	// Condition, such as "if Crew > 2", is empty where the relation always holds.
	Condition string `json:"condition,omitempty"`
	// Backward tells that To comes first in time.
	Backward bool `json:"backward,omitempty"`
}

// Survey reads as much of a text as it can.
func Survey(source string) Overview {
	d := inspect(source)
	overview := Overview{Diagnostics: append([]protocol.Diagnostic{}, d.diagnostics...), Relations: []Relation{}, Quoted: map[string]string{}}
	if d.model == nil {
		return overview
	}
	rules := slices.Clone(d.model.Coupling)
	for pending := []*model.Activity{&d.model.Process.Activity}; len(pending) > 0; {
		activity := pending[0]
		pending, rules = append(pending[1:], activity.Activities...), append(rules, activity.Rules...)
		if quoted := expr.QuoteName(activity.Name); activity.Parent != nil && quoted != activity.Name {
			overview.Quoted[activity.Name] = quoted
		}
	}
	for _, rule := range rules {
		if rule.Body != nil {
			overview.Relations = append(overview.Relations, ruleReader{d, rule}.asserted(rule.Body)...)
		}
	}
	for _, soft := range d.model.SoftRules {
		if soft.Body != nil {
			overview.Relations = append(overview.Relations, under("if possible", ruleReader{d, soft.Rule}.asserted(soft.Body))...)
		}
	}
	return overview
}

type ruleReader struct {
	*document
	rule *model.Rule
}

// asserted returns the relations that hold, or may have to, when e is true.
func (r ruleReader) asserted(e *expr.Expr) []Relation {
	switch {
	case e.Op == expr.Temporal:
		return r.temporal(e)
	case e.Op.IsComparison():
		return r.lag(e)
	case e.Op == expr.And:
		return r.each(e.Args...)
	case e.Op == expr.All:
		return r.asserted(e.Over[0].Body)
	case e.Op == expr.Or:
		return r.alternatives(e.Args)
	case e.Op == expr.Implies:
		return r.conditional(e, "if ", "only if ")
	case e.Op == expr.Iff:
		return r.conditional(e, "iff ", "iff ")
	case e.Op == expr.If:
		return slices.Concat(under("if "+r.written(e.Args[0]), r.asserted(e.Args[1])), under("unless "+r.written(e.Args[0]), r.asserted(e.Args[2])))
	case e.Op == expr.Not && e.Args[0].Op == expr.Temporal:
		found := r.temporal(e.Args[0])
		for i := range found {
			found[i].Word = "not " + found[i].Word
		}
		return found
	}
	return r.buried(e)
}

func (r ruleReader) each(parts ...*expr.Expr) []Relation {
	var found []Relation
	for _, part := range parts {
		found = append(found, r.asserted(part)...)
	}
	return found
}

// conditional takes the relations on the right of an arrow or, failing those, on its left.
func (r ruleReader) conditional(e *expr.Expr, forward, backward string) []Relation {
	if found := r.asserted(e.Args[1]); len(found) > 0 {
		return under(forward+r.written(e.Args[0]), found)
	}
	return under(backward+r.written(e.Args[1]), r.asserted(e.Args[0]))
}

// alternatives makes one relation of those between the same two activities.
// Each other one holds unless another alternative does.
func (r ruleReader) alternatives(parts []*expr.Expr) []Relation {
	if merged, ok := r.merged(parts); ok {
		return []Relation{merged}
	}
	var found []Relation
	for i, part := range parts {
		relations := r.asserted(part)
		if len(relations) == 0 {
			continue
		}
		var others []string
		for _, other := range slices.Concat(parts[:i], parts[i+1:]) {
			others = append(others, r.written(other))
		}
		found = append(found, under("unless "+strings.Join(others, " or "), relations)...)
	}
	return found
}

func (r ruleReader) merged(parts []*expr.Expr) (merged Relation, ok bool) {
	if slices.ContainsFunc(parts, func(part *expr.Expr) bool { return part.Op != expr.Temporal }) {
		return merged, false
	}
	found := r.each(parts...)
	if len(found) < len(parts) {
		return merged, false
	}
	merged = found[0]
	for _, other := range found[1:] {
		if other.From != merged.From || other.To != merged.To {
			return merged, false
		}
		merged.Word += " or " + other.Word
	}
	return merged, true
}

// buried returns the relations inside an expression of any other form, which is their condition.
func (r ruleReader) buried(e *expr.Expr) []Relation {
	var found []Relation
	e.Walk(func(inner *expr.Expr) {
		if inner.Op == expr.Temporal {
			found = append(found, r.temporal(inner)...)
		}
	})
	return under("in "+r.written(e), found)
}

func (r ruleReader) temporal(e *expr.Expr) []Relation {
	var ends [2]string
	for i, side := range e.Args {
		activity := r.reads(r.rule.Source, side, 0)
		if activity == nil {
			return nil
		}
		ends[i] = activity.Pointer()
	}
	backward := e.Relation == expr.After || e.Relation == expr.MetBy || e.Relation == expr.OverlappedBy || e.Relation == expr.PrecededBy
	return []Relation{{Rule: r.rule.Place.Pointer, From: ends[0], To: ends[1], Word: e.Relation.String(), Backward: backward}}
}

// lag reads a comparison of the times of two activities, such as A.end + 3 <= B.start.
func (r ruleReader) lag(e *expr.Expr) []Relation {
	var activities []*jsontree.Value
	e.Walk(func(inner *expr.Expr) {
		if inner.Reference == nil || inner.Reference.Target != expr.TargetStart && inner.Reference.Target != expr.TargetEnd {
			return
		}
		activity := r.reads(r.rule.Source, inner, 1)
		if activity != nil && !slices.ContainsFunc(activities, func(known *jsontree.Value) bool { return known.Start == activity.Start }) {
			activities = append(activities, activity)
		}
	})
	if len(activities) != 2 {
		return r.buried(e)
	}
	if e.Op == expr.Greater || e.Op == expr.GreaterOrEqual {
		slices.Reverse(activities)
	}
	return []Relation{{Rule: r.rule.Place.Pointer, From: activities[0].Pointer(), To: activities[1].Pointer(), Word: r.written(e)}}
}

func (r ruleReader) written(e *expr.Expr) string { return r.rule.Text[e.Span.Start:e.Span.End] }

func under(condition string, relations []Relation) []Relation {
	for i, relation := range relations {
		relations[i].Condition = strings.TrimSuffix(condition+", "+relation.Condition, ", ")
	}
	return relations
}
