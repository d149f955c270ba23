package present

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// claim is a condition on its way to words. A simple one says that a subject is,
// or is not, a predicate: "Height" is "at least 4 m". Any other joins claims.
type claim struct {
	// op is Ref in a simple claim, or else And, Or, Implies, Iff, All or Any.
	op    expr.Op
	parts []claim

	subject, predicate string
	denied             bool
	// caps marks an upper limit, which German demands with another verb.
	caps bool
}

func is(subject, predicate string) claim {
	return claim{op: expr.Ref, subject: subject, predicate: predicate}
}

func joined(op expr.Op, parts ...claim) claim { return claim{op: op, parts: parts} }

var duals = map[expr.Op]expr.Op{expr.And: expr.Or, expr.Or: expr.And, expr.All: expr.Any, expr.Any: expr.All}

// not returns the opposite, with the denial moved into the simple claims.
func (c claim) not() claim {
	switch c.op {
	case expr.Ref:
		c.denied = !c.denied
		return c
	case expr.Implies:
		return joined(expr.And, c.parts[0], c.parts[1].not())
	case expr.Iff:
		return joined(expr.Iff, c.parts[0], c.parts[1].not())
	}
	opposite := joined(duals[c.op])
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
	switch {
	case e.Op == expr.Not:
		return r.claim(e.Args[0]).not()
	case e.Op >= expr.And && e.Op <= expr.Iff:
		whole := joined(e.Op)
		for _, argument := range e.Args {
			whole.parts = append(whole.parts, r.claim(argument))
		}
		return whole
	case e.Op.IsComparison():
		return r.comparison(e)
	case e.Op == expr.Temporal:
		return r.temporal(e)
	case e.Op == expr.All || e.Op == expr.Any:
		return joined(e.Op, r.over(e.Over[0]).claim(e.Over[0].Body))
	case e.Op == expr.AllDifferent:
		var pooled []string
		for _, bound := range e.Over {
			pooled = append(pooled, r.over(bound).term(bound.Body))
		}
		return is(r.say(phrase{"each value of %1", "jeder Wert von %1"}, r.list(pooled, andWord)), r.say(phrase{"different", "verschieden"}))
	case e.Op == expr.If:
		test := r.claim(e.Args[0])
		return joined(expr.And, joined(expr.Implies, test, r.claim(e.Args[1])), joined(expr.Implies, test.not(), r.claim(e.Args[2])))
	case e.Op == expr.Literal:
		possible := is(r.say(phrase{"this", "dies"}), r.say(phrase{"the case", "der Fall"}))
		possible.denied = !e.Value.True()
		return possible
	default:
		return is(r.term(e), r.say(selected))
	}
}

var comparisonWords = map[expr.Op]phrase{
	expr.Less:           {"less than %1", "kleiner als %1"},
	expr.LessOrEqual:    {"at most %1", "höchstens %1"},
	expr.Greater:        {"more than %1", "größer als %1"},
	expr.GreaterOrEqual: {"at least %1", "mindestens %1"},
}

func (r reader) comparison(e *expr.Expr) claim {
	left := e.Args[0]
	if simple, ok := r.yesOrNo(e); ok {
		return simple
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

// yesOrNo words a comparison that only asks whether a part is there or a
// condition holds.
func (r reader) yesOrNo(e *expr.Expr) (claim, bool) {
	if e.Op == expr.In {
		return claim{}, false
	}
	left, right := e.Args[0], e.Args[1]
	yes, ok := r.binary(left)
	if other, both := r.binary(right); ok && both && right.Op != expr.Literal && (e.Op == expr.Equal || e.Op == expr.NotEqual) {
		if e.Op == expr.NotEqual {
			other = other.not()
		}
		return joined(expr.Iff, yes, other), true
	}
	if !ok || right.Op != expr.Literal {
		return claim{}, false
	}
	atZero, atOne := holds(e.Op, expr.Int(0).Compare(right.Value.Number)), holds(e.Op, expr.Int(1).Compare(right.Value.Number))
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

func holds(op expr.Op, order int) bool {
	switch op {
	case expr.Equal:
		return order == 0
	case expr.NotEqual:
		return order != 0
	case expr.Less:
		return order < 0
	case expr.LessOrEqual:
		return order <= 0
	case expr.Greater:
		return order > 0
	default:
		return order >= 0
	}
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
		return joined(expr.Implies, runsA, runsB.not())
	case expr.CoexistentWith:
		return joined(expr.Iff, runsA, runsB)
	case expr.Requires:
		return joined(expr.Implies, runsA, runsB)
	case expr.SucceededBy:
		return joined(expr.Implies, runsA, is(b, r.say(phrase{"carried out after it", "danach eingeplant"})))
	case expr.PrecededBy:
		return joined(expr.Implies, runsA, is(b, r.say(phrase{"carried out before it", "davor eingeplant"})))
	}
	relation, swapped := e.Relation.Inverted()
	if swapped {
		a, b = b, a
	}
	return is(a, r.say(relationWords[relation], b))
}

// mood is the role of a claim in its sentence, which decides the verb and, in
// German, the order of the words.
type mood int

const (
	condition mood = iota
	demand
	recommendation
)

var (
	affirmations = [...]phrase{
		condition: {"%1 is %2", "%1 %2 ist"}, demand: {"%1 must be %2", "%1 muss %2 sein"},
		recommendation: {"%1 should be %2", "%1 sollte %2 sein"},
	}
	denials = [...]phrase{
		condition: {"%1 is not %2", "%1 nicht %2 ist"}, demand: {"%1 must not be %2", "%1 darf nicht %2 sein"},
		recommendation: {"%1 should not be %2", "%1 sollte nicht %2 sein"},
	}
)

func (s speaker) word(c claim, m mood) string {
	switch c.op {
	case expr.Ref:
		if c.denied {
			return s.say(denials[m], c.subject, c.predicate)
		}
		if c.caps && m == demand {
			return s.say(phrase{"%1 must be %2", "%1 darf %2 sein"}, c.subject, c.predicate)
		}
		return s.say(affirmations[m], c.subject, c.predicate)
	case expr.Implies:
		if m == condition {
			return s.word(joined(expr.Or, c.parts[0].not(), c.parts[1]), m)
		}
		return s.say(phrase{"if %1, %2", "wenn %1, gilt: %2"}, s.word(c.parts[0], condition), s.word(c.parts[1], m))
	case expr.Iff:
		return s.say(phrase{"%1 if, and only if, %2", "%1, wenn %2, und nur dann"}, s.nested(c.parts[0], m), s.nested(c.parts[1], condition))
	case expr.All:
		return s.say(phrase{"%1 in every case", "%1 (in jedem Fall)"}, s.nested(c.parts[0], m))
	case expr.Any:
		return s.say(phrase{"%1 in at least one case", "%1 (in mindestens einem Fall)"}, s.nested(c.parts[0], m))
	}
	return s.junction(c, m)
}

// junction words a conjunction or a disjunction. Neighbours with the same
// subject share it: "Height must be at least 4 m and at most 5 m".
func (s speaker) junction(c claim, m mood) string {
	last := andWord
	if c.op == expr.Or {
		last = orWord
	}
	var merged []claim
	for _, part := range c.parts {
		if n := len(merged) - 1; n >= 0 && part.affirms() && merged[n].affirms() && merged[n].subject == part.subject {
			merged[n].predicate, merged[n].caps = s.say(last, merged[n].predicate, part.predicate), false
		} else {
			merged = append(merged, part)
		}
	}
	words := make([]string, len(merged))
	for i, part := range merged {
		words[i] = s.nested(part, m)
	}
	return s.list(words, last)
}

func (c claim) affirms() bool { return c.op == expr.Ref && !c.denied }

// nested words a claim inside another, in brackets where its reach is unclear.
func (s speaker) nested(c claim, m mood) string {
	if len(c.parts) > 1 {
		return "(" + s.word(c, m) + ")"
	}
	return s.word(c, m)
}
