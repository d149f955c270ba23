package encode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// Decimal places add up in every product, so a model of modest numbers can pass the
// limit. The cure is to round a derived variable, and which one is found by trying.

// adviseRounding returns a message for an overflow that names the variables to round, and
// the most places with which the model then loads. It is empty if none are found.
func (e *encoder) adviseRounding(tree *unroll.Tree) string {
	const mostPlaces = 6
	suspects := e.finestVariables()
	var trials [][]*model.Variable
	for i := range suspects {
		trials = append(trials, suspects[i:i+1])
	}
	for count := 2; count <= len(suspects); count++ {
		trials = append(trials, suspects[:count])
	}
	for _, variables := range trials {
		if !loadsRounded(tree, variables, 0) {
			continue
		}
		places := mostPlaces
		for places > 0 && !loadsRounded(tree, variables, places) {
			places--
		}
		names := make([]string, len(variables))
		for i, variable := range variables {
			names[i] = text.Quote(variable.Name)
		}
		return limit.TooLarge + "the model loads if you round " + strings.Join(names, " and ") + " to " + strconv.Itoa(places) +
			" decimal places, as in round(…, " + strconv.Itoa(places) + ")"
	}
	return ""
}

// finestVariables returns a few derived variables so far that are not whole: first those
// that the formula in hand names, and among them those with the finest steps.
func (e *encoder) finestVariables() (variables []*model.Variable) {
	const few = 4
	var entries []*paths.Entry
	for i := range e.Entries {
		if entry := &e.Entries[i]; entry.Kind == paths.Derived && entry.Computed && !entry.Stride.IsInt() {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, func(a, b *paths.Entry) int {
		return cmp.Compare(b.Stride.Denominator(), a.Stride.Denominator())
	})
	for _, onlyNamed := range []bool{true, false} {
		for _, entry := range entries {
			isNamed := e.Formula != nil && strings.Contains(e.Formula.Text, entry.Declared.Name)
			if len(variables) < few && (isNamed || !onlyNamed) && !slices.Contains(variables, entry.Declared) {
				variables = append(variables, entry.Declared)
			}
		}
	}
	return variables
}

func loadsRounded(tree *unroll.Tree, variables []*model.Variable, places int) bool {
	e := newEncoder(tree.Model, tree.Pause)
	e.rewritten = map[*model.Variable]*model.Formula{}
	for _, variable := range variables {
		is := *variable.Is
		is.Body = &expr.Expr{Op: expr.Round, Type: expr.Numeric, Span: is.Body.Span, Places: places, Args: []*expr.Expr{is.Body}}
		e.rewritten[variable] = &is
	}
	return limit.Catch(func() { e.encode(tree.Root) }) == nil
}
