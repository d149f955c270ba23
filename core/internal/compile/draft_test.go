package compile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/unroll"
	"github.com/prodproc/prodproc/core/protocol"
)

// openTerm writes a number over the parts below the root, some of which change only at the
// far end of a chain of four.
func (g grammar) openTerm(depth int) string {
	pick := func(options ...string) string { return options[g.IntN(len(options))] }
	if depth > 0 {
		return strings.NewReplacer("#", g.openTerm(depth-1), "$", g.openTerm(g.IntN(depth))).Replace(pick("#", "(-#)", "abs(#)", "abs(# + 3)", "(# * k)",
			"(# * $)", "((# - 3) * ($ - 3))", "(# - $)", "max(#, $)", "min(#, $)", "floor(k / #)", "ceil($ / (# - 3))", "round(# / k)", "(# mod 3)",
			"pow(#, 2)", "sqrt(3 - #, 0)", "lookup(G, #)", "(if k > 0 then # else $)"))
	}
	body := pick("1", "1", "@w", "@n", "(-@n)", "(@n - 3)", "(3 - @n)", "@Below", "pow(2 - @n, 3)", "floor(4 / (4 - @n))", "sqrt(3 - @n, 0)", "lookup(G, @n)")
	return fmt.Sprintf(pick("sum(%s)", "sum(%s)", "sum(%s)", "max(%s)", "min(%s)"), strings.ReplaceAll(body, "@", pick("..A.", "..A.", "a.next.next.")))
}

func (g grammar) openCondition() string {
	special := []string{"all(..A.n < 4)", "any(..A.n = 4)", "alldifferent(..A.w)", "alldifferent(a.Below, k)", "6 / count(..A) > 2",
		"count(..A) * k <= -7", "floor(k / count(..A)) >= -1", "max(sqrt(3 - count(..A), 0), count(..A)) >= 1"}
	if g.IntN(8) == 0 {
		return special[g.IntN(len(special))]
	}
	return fmt.Sprint(g.openTerm(g.IntN(3)), []string{" <= ", " >= ", " = "}[g.IntN(3)], g.IntN(9)-3)
}

// openChains writes one chain twice: ended, with some conditions as derived variables, and
// open, with rules that tie free variables of the same names to them.
func (g grammar) openChains() (ended, open string) {
	var derived, free, ties string
	for i := range 24 {
		c := g.openCondition()
		derived, free = derived+fmt.Sprintf(`"c%d": {"is": %q},`, i, c), free+fmt.Sprintf(`"c%d": {"type": "bool"},`, i)
		ties += fmt.Sprintf(`"c%d <-> %s",`, i, c)
	}
	below := []string{"w + sum(next.Below)", "1 + sum(next.Below)", "1 - max(next.Below)", "min(next.Below) - 1"}[g.IntN(4)]
	write := func(variables, rules, maxDepth string) string {
		return product(`"R": {"edges": {"a": {"to": "A"}}, "variables": {`+variables+`"k": {"values": [-2, 3]}},
			"rules": [`+rules+`{"columns": ["count(..A)", "k"], "forbidden": [[1, 3]]}, {"columns": ["count(..A)", "k"], "allowed": [[null, 3], [2, -2], [1, -2]]}]},
			"A": {"edges": {"next": {`+maxDepth+`"to": "A", "card": {"min": 0, "max": 1}}},
				"variables": {"w": {"values": [-1, 2]}, "n": {"is": "1 + count(A)"}, "Below": {"is": "`+below+`"}}}`,
			`"grids": {"G": {"axes": [{"up_to": [1, 3]}], "cells": [2, 1]}}`,
			`"process": {"horizon": 0, "activities": {"P": {"for_each": "A"}}}`, `"coupling": ["card(process.P) > 0"]`)
	}
	return write(derived, "", `"max_depth": 3, `), write(free, ties, "")
}

// This asks more than that no cut is wrong: whatever an instance has beyond the open branch,
// and whatever that does to a condition, the draft must allow.
func TestADraftAllowsEveryInstance(t *testing.T) {
	for seed := range *seeds / 3 {
		ended, open := grammar{rand.New(rand.NewPCG(seed, 5))}.openChains()
		whole := mustCompile(t, ended)
		space, _ := modeltest.Explore(mustLoad(t, ended), 10_000)
		if len(space.Instances) == 0 {
			t.Fatalf("there is no instance of %s", ended)
		}
		tree := unroll.New(mustLoad(t, open), func() {})
		for range 3 {
			problem, _ := encode.Draft(tree, true)
			engine := lower.New(problem)
			engine.Sync()
			for _, instance := range space.Instances {
				if engine.Solve(solver.Query{Assumptions: engine.Lits(choicesIn(problem, whole, instance)), Work: solver.Unlimited}) != solver.Satisfied {
					t.Fatalf("seed %d: a draft refutes %v of %s", seed, instance, open)
				}
			}
			tree.Grow(1, 0)
		}
	}
}

// choicesIn returns the literals that give a draft the product of an instance, as far as it goes.
func choicesIn(draft *flat.Problem, whole *encode.Unrolled, instance protocol.Instance) (literals []flat.Lit) {
	for v, variable := range draft.Variables {
		value, entry := instance[variable.Name], whole.Exact(variable.Name)
		if value.IsZero() || entry.InProcess || entry.Kind == paths.Total || entry.Kind == paths.Derived && entry.Values == nil {
			continue
		}
		code, _ := entry.Code(value)
		literals = append(literals, flat.Lit{Var: flat.Var(v), Relation: flat.Equal, Value: code})
	}
	return literals
}
