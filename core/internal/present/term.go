package present

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

var numberOf = phrase{"the number of %1", "die Anzahl von %1"}

var functionWords = map[expr.Op]phrase{
	expr.Negate:   {"−%1", "−%1"},
	expr.Abs:      {"the magnitude of %1", "der Betrag von %1"},
	expr.Floor:    {"%1 rounded down", "%1 abgerundet"},
	expr.Ceil:     {"%1 rounded up", "%1 aufgerundet"},
	expr.Round:    {"%1 rounded", "%1 gerundet"},
	expr.Min:      {"the least of %1", "das Minimum von %1"},
	expr.Max:      {"the greatest of %1", "das Maximum von %1"},
	expr.Sum:      {"the sum of all %1", "die Summe über %1"},
	expr.Least:    {"the least %1", "das Minimum über %1"},
	expr.Greatest: {"the greatest %1", "das Maximum über %1"},
	expr.Count:    numberOf,
	expr.Power:    {"%1 to the power of %2", "%1 hoch %2"},
	expr.Lookup:   {"%1 for %2", "%1 für %2"},
	expr.Sqrt:     {"the square root of %1", "die Wurzel aus %1"},
	expr.Sin:      {"the sine of %1", "der Sinus von %1"},
	expr.Cos:      {"the cosine of %1", "der Kosinus von %1"},
	expr.Tan:      {"the tangent of %1", "der Tangens von %1"},
	expr.Asin:     {"the angle whose sine is %1", "der Winkel mit dem Sinus %1"},
	expr.Acos:     {"the angle whose cosine is %1", "der Winkel mit dem Kosinus %1"},
	expr.Atan:     {"the angle whose tangent is %1", "der Winkel mit dem Tangens %1"},
	expr.Multiply: {"%1 × %2", "%1 × %2"},
	expr.Divide:   {"%1 / %2", "%1 / %2"},
	expr.Modulo:   {"the remainder of %1 / %2", "der Rest von %1 / %2"},
}

// term words an expression as a thing.
func (r reader) term(e *expr.Expr) string {
	switch e.Op {
	case expr.Literal:
		return r.literal(&model.Variable{}, e.Value)
	case expr.Ref:
		return r.reference(e.Reference)
	case expr.Add:
		return r.sum(e.Args)
	case expr.Multiply, expr.Divide, expr.Modulo:
		return r.say(functionWords[e.Op], r.factor(e.Args[0]), r.operand(e.Args[1]))
	case expr.Negate, expr.Abs, expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan:
		return r.say(functionWords[e.Op], r.operand(e.Args[0]))
	case expr.Floor, expr.Ceil, expr.Round:
		return r.rounding(e)
	case expr.Power:
		return r.say(functionWords[e.Op], r.operand(e.Args[0]), strconv.Itoa(e.Exponent))
	case expr.Lookup:
		return r.say(functionWords[e.Op], r.name(&r.model.Grids[e.Grid].Named), r.list(r.terms(e.Args), andWord))
	case expr.Min, expr.Max:
		return r.say(functionWords[e.Op], r.list(r.terms(e.Args), andWord))
	case expr.Sum, expr.Least, expr.Greatest, expr.Count:
		inner, body := r.over(e.Over[0]), e.Over[0].Body
		if e.Op == expr.Sum && body.Type == expr.Boolean {
			return r.say(phrase{"the number of cases where %1", "die Zahl der Fälle, in denen %1,"}, inner.word(inner.claim(body), condition))
		}
		return r.say(functionWords[e.Op], inner.operand(body))
	case expr.If:
		return r.say(phrase{"(%2 if %1, otherwise %3)", "(%2, wenn %1, sonst %3)"},
			r.word(r.claim(e.Args[0]), condition), r.term(e.Args[1]), r.term(e.Args[2]))
	case expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff, expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual,
		expr.Greater, expr.GreaterOrEqual, expr.In, expr.Temporal, expr.All, expr.Any, expr.AllDifferent:
		return r.say(phrase{"(1 if %1)", "(1, wenn %1)"}, r.word(r.claim(e), condition))
	}
	panic("present: no words for " + e.Op.String())
}

func (r reader) rounding(e *expr.Expr) string {
	words := r.say(functionWords[e.Op], r.operand(e.Args[0]))
	if e.Places == 0 {
		return words
	}
	return r.say(phrase{"%1 to a multiple of %2", "%1 auf ein Vielfaches von %2"}, words, r.number(exact.Unit(e.Places)))
}

func (r reader) terms(all []*expr.Expr) []string {
	words := make([]string, len(all))
	for i, e := range all {
		words[i] = r.term(e)
	}
	return words
}

func (r reader) reference(reference *expr.Reference) string {
	label := r.plainLabel(reference)
	if reference.Target == expr.TargetCardinality {
		return r.say(numberOf, label)
	}
	if reference.Target == expr.TargetAttribute {
		return r.say(phrase{"%1 of %2", "%1 von %2"}, humanize(reference.Attribute), label)
	}
	return label
}

// literal words a constant that is compared with a variable.
func (r reader) literal(variable *model.Variable, value expr.Value) string {
	if value.Type == expr.String {
		return r.quoted(r.value(variable, value))
	}
	return r.value(variable, value)
}

func (r reader) sum(terms []*expr.Expr) string {
	var words strings.Builder
	for i, e := range terms {
		switch {
		case i == 0:
			words.WriteString(r.term(e))
		case e.Op == expr.Negate:
			words.WriteString(" − " + r.factor(e.Args[0]))
		default:
			words.WriteString(" + " + r.term(e))
		}
	}
	return words.String()
}

// factor is a term in brackets if it binds less tightly than a product.
func (r reader) factor(e *expr.Expr) string {
	if e.Op == expr.Multiply || e.Op == expr.Divide {
		return r.term(e)
	}
	return r.operand(e)
}

// operand is a term in brackets if it has operators of its own.
func (r reader) operand(e *expr.Expr) string {
	if slices.Contains([]expr.Op{expr.Add, expr.Multiply, expr.Divide, expr.Modulo, expr.Min, expr.Max, expr.Power, expr.Lookup}, e.Op) {
		return "(" + r.term(e) + ")"
	}
	return r.term(e)
}
