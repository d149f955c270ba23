package present

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// claim is a condition on its way to words. A simple one says that a subject is,
// or is not, a predicate: "Height" is "at least 4 m". Any other joins claims.
type claim struct {
	form  form
	parts []claim

	subject, predicate string
	denied             bool
	// caps marks an upper limit, which German demands with another verb.
	caps bool
}

// form says how a claim joins its parts.
type form uint8

const (
	simple form = iota
	both
	either
	ifThen
	exactlyIf
	always
	sometimes
)

var forms = map[expr.Op]form{expr.And: both, expr.Or: either, expr.Implies: ifThen, expr.Iff: exactlyIf, expr.All: always, expr.Any: sometimes}

func is(subject, predicate string) claim {
	return claim{form: simple, subject: subject, predicate: predicate}
}

func joined(f form, parts ...claim) claim { return claim{form: f, parts: parts} }

var duals = map[form]form{both: either, either: both, always: sometimes, sometimes: always}

// not returns the opposite, with the denial moved into the simple claims.
func (c claim) not() claim {
	switch c.form {
	case simple:
		c.denied = !c.denied
		return c
	case ifThen:
		return joined(both, c.parts[0], c.parts[1].not())
	case exactlyIf:
		return joined(exactlyIf, c.parts[0], c.parts[1].not())
	case both, either, always, sometimes:
	}
	opposite := joined(duals[c.form])
	for _, part := range c.parts {
		opposite.parts = append(opposite.parts, part.not())
	}
	return opposite
}

var (
	selected = phrase{"selected", "gewählt"}
	included = phrase{"included", "vorhanden"}
	executed = phrase{"carried out", "eingeplant"}
)

func (r reader) claim(e *expr.Expr) claim {
	switch e.Op {
	case expr.Not:
		return r.claim(e.Args[0]).not()
	case expr.And, expr.Or, expr.Implies, expr.Iff:
		whole := joined(forms[e.Op])
		for _, argument := range e.Args {
			whole.parts = append(whole.parts, r.claim(argument))
		}
		return whole
	case expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.In:
		return r.comparison(e)
	case expr.Temporal:
		return r.temporal(e)
	case expr.All, expr.Any:
		return joined(forms[e.Op], r.over(e.Over[0]).claim(e.Over[0].Body))
	case expr.AllDifferent:
		var pooled []string
		for _, bound := range e.Over {
			pooled = append(pooled, r.over(bound).term(bound.Body))
		}
		return is(r.say(phrase{"each value of %1", "jeder Wert von %1"}, r.list(pooled, andWord)), r.say(phrase{"different", "verschieden"}))
	case expr.If:
		test := r.claim(e.Args[0])
		return joined(both, joined(ifThen, test, r.claim(e.Args[1])), joined(ifThen, test.not(), r.claim(e.Args[2])))
	case expr.Literal:
		possible := is(r.say(phrase{"this", "dies"}), r.say(phrase{"the case", "der Fall"}))
		possible.denied = !e.Value.True()
		return possible
	case expr.Ref:
		return is(r.term(e), r.say(selected))
	case expr.Negate, expr.Add, expr.Multiply, expr.Divide, expr.Modulo, expr.Abs, expr.Floor, expr.Ceil, expr.Round,
		expr.Min, expr.Max, expr.Power, expr.Lookup, expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan,
		expr.Sum, expr.Least, expr.Greatest, expr.Count:
	}
	panic("present: " + e.Op.String() + " is no condition")
}

var comparisonWords = map[expr.Op]phrase{
	expr.Less:           {"less than %1", "kleiner als %1"},
	expr.LessOrEqual:    {"at most %1", "höchstens %1"},
	expr.Greater:        {"more than %1", "größer als %1"},
	expr.GreaterOrEqual: {"at least %1", "mindestens %1"},
}

func (r reader) comparison(e *expr.Expr) claim {
	left := e.Args[0]
	if plain, ok := r.yesOrNo(e); ok {
		return plain
	}
	variable := r.variable(left)
	if variable == nil {
		variable = &model.Variable{}
	}
	var values []string
	for _, right := range e.Args[1:] {
		if right.Op == expr.Literal {
			values = append(values, r.literal(variable, right.Value))
		} else {
			values = append(values, r.term(right))
		}
	}
	predicate := r.list(values, orWord)
	if words, ordered := comparisonWords[e.Op]; ordered {
		predicate = r.say(words, predicate)
	} else if e.Op != expr.In && e.Args[1].Op != expr.Literal {
		predicate = r.say(phrase{"equal to %1", "gleich %1"}, predicate)
	}
	compared := is(r.term(left), predicate)
	compared.denied, compared.caps = e.Op == expr.NotEqual, e.Op == expr.LessOrEqual
	return compared
}

// meeting lists the orders of its sides under which a comparison holds.
var meeting = map[expr.Op][]int{
	expr.Equal: {0}, expr.NotEqual: {-1, 1}, expr.Less: {-1}, expr.LessOrEqual: {-1, 0}, expr.Greater: {1}, expr.GreaterOrEqual: {0, 1},
}

// yesOrNo words a comparison that only asks whether a part is there or a
// condition holds.
func (r reader) yesOrNo(e *expr.Expr) (claim, bool) {
	if e.Op == expr.In {
		return claim{}, false
	}
	left, right := e.Args[0], e.Args[1]
	yes, ok := r.binary(left)
	if other, alike := r.binary(right); ok && alike && right.Op != expr.Literal && (e.Op == expr.Equal || e.Op == expr.NotEqual) {
		if e.Op == expr.NotEqual {
			other = other.not()
		}
		return joined(exactlyIf, yes, other), true
	}
	if !ok || right.Op != expr.Literal {
		return claim{}, false
	}
	holdsAt := func(n int64) bool { return slices.Contains(meeting[e.Op], expr.Int(n).Compare(right.Value.Number)) }
	atZero, atOne := holdsAt(0), holdsAt(1)
	if atZero {
		yes = yes.not()
	}
	return yes, atZero != atOne
}

// binary returns the claim that an expression is 1, if it can only be 0 or 1.
func (r reader) binary(e *expr.Expr) (claim, bool) {
	if e.Type == expr.Boolean {
		return r.claim(e), true
	}
	if e.Op != expr.Ref || e.Reference.Target != expr.TargetCardinality {
		return claim{}, false
	}
	predicate := included
	if found, _ := r.owner(e.Reference.Step); found.node == nil {
		predicate = executed
	}
	_, several := r.counted(e.Reference)
	return is(r.plainLabel(e.Reference), r.say(predicate)), !several
}

var relationWords = map[expr.Relation]phrase{
	expr.Before:   {"finished some time before %1 starts", "einige Zeit vor dem Beginn von %1 fertig"},
	expr.Precedes: {"finished by the time %1 starts", "bis zum Beginn von %1 fertig"},
	expr.Meets:    {"finished just as %1 starts", "genau zum Beginn von %1 fertig"},
	expr.Overlaps: {"started before %1 and finished during it", "vor %1 begonnen und währenddessen fertig"},
	expr.Starts:   {"started together with %1 and finished sooner", "zusammen mit %1 begonnen und früher fertig"},
	expr.During:   {"started after %1 and finished sooner", "später als %1 begonnen und früher fertig"},
	expr.Finishes: {"started after %1 and finished together with it", "später als %1 begonnen und gleichzeitig fertig"},
	expr.Equals:   {"started and finished together with %1", "zusammen mit %1 begonnen und fertig"},
}

func (r reader) temporal(e *expr.Expr) claim {
	a, b := r.term(e.Args[0]), r.term(e.Args[len(e.Args)-1])
	runsA, runsB := is(a, r.say(executed)), is(b, r.say(executed))
	switch e.Relation {
	case expr.MustBeExecuted:
		return runsA
	case expr.IsAbsent:
		return runsA.not()
	case expr.NotCoexistentWith:
		return joined(ifThen, runsA, runsB.not())
	case expr.CoexistentWith:
		return joined(exactlyIf, runsA, runsB)
	case expr.Requires:
		return joined(ifThen, runsA, runsB)
	case expr.SucceededBy:
		return joined(ifThen, runsA, is(b, r.say(phrase{"carried out after it", "danach eingeplant"})))
	case expr.PrecededBy:
		return joined(ifThen, runsA, is(b, r.say(phrase{"carried out before it", "davor eingeplant"})))
	case expr.Before, expr.Meets, expr.Overlaps, expr.Starts, expr.During, expr.Finishes, expr.After, expr.MetBy,
		expr.OverlappedBy, expr.StartedBy, expr.Contains, expr.FinishedBy, expr.Equals, expr.Precedes:
	}
	relation, swapped := e.Relation.Inverted()
	if swapped {
		a, b = b, a
	}
	return is(a, r.say(relationWords[relation], b))
}
