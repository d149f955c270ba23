package compile

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
)

var seeds = flag.Uint64("seeds", 90, "how many random models each property is tried on")

func TestRandomModelsHaveExactlyTheirInstances(t *testing.T) {
	fails := func(d modeltest.Draft) (difference string, tried bool) {
		if m, _ := model.Load(d.Text(), nil); m != nil {
			if u, _ := Model(m, nil); u != nil {
				return disagreement(m, u, 2000)
			}
		}
		return "", false
	}
	for name, generate := range map[string]func(uint64) modeltest.Draft{"plain": modeltest.Random, "rich": modeltest.Rich} {
		count := uint64(0)
		for seed := range *seeds {
			difference, tried := fails(generate(seed))
			if tried {
				count++
			}
			if difference != "" {
				small := modeltest.Shrink(generate(seed), func(d modeltest.Draft) bool {
					difference, _ := fails(d)
					return difference != ""
				})
				difference, _ = fails(small)
				t.Fatalf("%s seed %d: the problem %s\nof %s", name, seed, difference, small.Text())
			}
		}
		if t.Logf("%d of %d %s models were small enough", count, *seeds, name); count < *seeds/3 {
			t.Error("too few models were tried")
		}
	}
}

// grammar writes expressions in which signs, decimals, lists and zero divisors mix.
type grammar struct{ *rand.Rand }

const mixedVariables = `
	"a": {"min": -2, "max": 2}, "d": {"min": -0.25, "max": 0.8, "step": 0.5}, "on": {"type": "bool"},
	"k": {"values": [{"value": 5, "attributes": {"w": 0, "s": "p"}}, {"value": -1.5, "attributes": {"w": 2.5, "s": "q"}},
	                 {"value": 0, "attributes": {"w": -1, "s": "p"}}]}`

// fill replaces each N, C and S of a template by a number, a condition or a string.
func (g grammar) fill(depth int, templates ...string) string {
	var text strings.Builder
	for _, r := range templates[g.IntN(len(templates))] {
		switch r {
		case 'N':
			text.WriteString(g.number(depth - 1))
		case 'C':
			text.WriteString(g.condition(depth - 1))
		case 'S':
			text.WriteString(g.string(depth - 1))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (g grammar) number(depth int) string {
	if depth <= 0 || g.IntN(6) == 0 {
		return g.fill(0, "a", "a", "d", "k", "k.w", "on", "2", "0.3", "0", "(-3)", "card(p)", "(a + 3)", "(d - 1)")
	}
	return g.fill(depth, "(N + N)", "(N - N)", "(N * N)", "(N / 3)", "(N / -0.4)", "(N mod N)", "floor(N / N)", "ceil(N / N)",
		"round(N / N)", "floor(N)", "ceil(N)", "round(N)", "abs(N)", "min(N, N)", "max(N, N, N)", "(if C then N else N)", "(C)",
		"sum(p.y * N)", "min(p.y + N)", "max(floor(N / p.y))", "count(p)")
}

func (g grammar) condition(depth int) string {
	if depth <= 0 {
		return g.fill(0, "on", "true", "false", "(a > 0)", "(k = 0)", "(k.s = 'p')", "(d != 0.25)")
	}
	return g.fill(depth, "(N = N)", "(N != N)", "(N < N)", "(N >= N)", "(N in {N, N, 2})", "(S = S)", "(S in {S, 'q'})", "(not C)",
		"(C and C)", "(C or C or C)", "(C -> C)", "(C <-> C)", "(C != C)", "(if C then C else C)", "all(p.y <= N)", "any(p.y = N)",
		"alldifferent(p.y, N)", "alldifferent(N, N, N)", "alldifferent(S, S)")
}

func (g grammar) string(depth int) string {
	if depth <= 0 {
		return g.fill(0, "k.s", "'p'", "'r'")
	}
	return g.fill(depth, "k.s", "(if C then S else S)")
}

func mixedModel(derived, rules string) string {
	return product(fmt.Sprintf(`"R": {"variables": {%s, "z": {"is": %q}}, "edges": {"p": {"to": "P", "card": {"min": 0, "max": 2}}},
		"rules": [%s]}, "P": {"variables": {"y": {"values": [-1, 0]}}}`, mixedVariables, derived, rules))
}

func TestRandomArithmeticAgreesWithTheVerifier(t *testing.T) {
	for seed := range *seeds {
		g := grammar{rand.New(rand.NewPCG(seed, 1))}
		switch seed % 3 {
		case 0:
			agree(t, mixedModel(g.fill(4, "N", "N", "C", "S"), ""))
		case 1:
			agree(t, mixedModel("0", `"`+g.condition(3)+`"`))
		default:
			columns := g.fill(3, `"N", "C", "k.s", "k"`, `"a", "a > 0", "k.s", "N"`)
			kind := []string{"allowed", "forbidden"}[g.IntN(2)]
			agree(t, mixedModel("0", `{"columns": [`+columns+`], "`+kind+`": [[[0, 2, 0.25], true, null, 0], [null, false, "p", [5, 1]], [-1, null, "q", null]]}`))
		}
	}
}

// With every origin left out, each choice of the free variables must extend to
// a solution, or switching rules off to explain a conflict would mislead.
func TestDefinitionsRuleNothingOut(t *testing.T) {
	const configurations = 5 * 3 * 2 * 3 * (1 + 2 + 4)
	for seed := range *seeds / 4 {
		g := grammar{rand.New(rand.NewPCG(seed, 2))}
		source := mixedModel(g.number(3), `"`+g.condition(3)+`"`)
		u := mustCompile(t, source)
		all := u.Problem.Constraints
		u.Problem.Constraints = nil
		for _, c := range all {
			if c.Origin == flat.Definition {
				u.Problem.Constraints = append(u.Problem.Constraints, c)
			}
		}
		if got := len(solutions(u)); got != configurations {
			t.Fatalf("%d solutions, want %d, of %s", got, configurations, source)
		}
	}
}

func TestCornersOfTheFormat(t *testing.T) {
	const tree = `"R": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 2}}}},
		"A": {"variables": {"y": {"min": 0, "max": 1}}, "edges": {"b": {"to": "B", "card": {"values": [1, 2]}}}}, "B": {}`
	const optional = `"R": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 1}}}},
		"A": {"variables": {"y": {"min": 1, "max": 2}}, "edges": {"b": {"to": "B"}}}, "B": {}`
	process := func(horizon int, rest string) string {
		return fmt.Sprintf(`"process": {"horizon": %d, %s}`, horizon, rest)
	}
	for name, source := range map[string]string{
		"a card without 0 under an optional part": product(tree),
		"nested for_each with a filter": product(tree, process(0,
			`"activities": {"P": {"for_each": "A", "when": "A.y = 1", "price": 3, "activities": {"Q": {"for_each": "B", "price": "A.y"}}}}`)),
		"for_each of the root": product(`"R": {}`, process(1, `"activities": {"P": {"for_each": "R"}}, "variables": {"e": {"is": "P.end"}}`)),
		"an absent for_each takes part once": product(tree, process(0,
			`"activities": {"P": {"for_each": "B"}, "Q": {"card": {"min": 0, "max": 1}}}, "rules": ["P coexistent_with Q"]`)),
		"a for_each sees the optional part above it": product(optional, process(2, `"activities": {"P": {"for_each": "B", "duration": "A.y"}}`)),
		"when widens a card to 0": product(`"R": {"variables": {"on": {"type": "bool"}}}`, process(0,
			`"activities": {"P": {"when": "R.on", "card": {"min": 2, "max": 3}}, "Q": {"when": "not R.on", "card": {"values": [1, 3]}}}`)),
		"a sequence with gaps": product(`"R": {"edges": {"a": {"to": "A", "card": 3}}}, "A": {"variables": {"on": {"type": "bool"}}}`,
			process(3, `"activities": {"P": {"for_each": "A", "when": "A.on", "sequential": true, "duration": 1}}`)),
		"a long list": product(`"R": {"variables": {"c": {"values": [` + joined(40, `{"value": "v%d", "attributes": {"k": %d}}`) + `]}, "x": {"min": 0, "max": 3},
			"is7": {"is": "'v7' = c"}, "few": {"is": "c.k mod 9 in {0, x, 8.5}"}}, "rules": ["c != 'v3' and 5 != c.k", "not c in {'v9', 'v10', 'v11'}"]}`),
		"an empty composite": product(`"R": {}`, process(2, `"activities": {"P": {"activities": {}}}`)),
		"a duration that never fits": product(`"R": {"variables": {"x": {"min": 0, "max": 3}}}`, process(1,
			`"activities": {"P": {"card": {"min": 0, "max": 1}, "duration": 5}, "Q": {"card": {"min": 0, "max": 1}, "duration": "R.x / 2"}}`)),
		"decimal resources": product(`"R": {}`, process(2, `"resources": {"S": {"initial": 0.75, "min": 0.1, "max": 1.3}}, "activities": {
			"P": {"variables": {"q": {"min": -0.5, "max": 1, "step": 0.25}}, "effects": [{"resource": "S", "amount": "q", "extent": "after_end"}]},
			"Q": {"duration": 1, "uses": {"S": 0.5}}}`)),
		"a price by the day": product(`"R": {}`, process(3, `"activities": {"P": {"duration": 1, "price": "total.time / 3"}}`)),
		"recursion down and up": product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"edges": {"n": {"to": "A", "card": {"min": 0, "max": 1}, "max_depth": 2}},
			"variables": {"w": {"min": 0, "max": 1}, "Below": {"is": "w + sum(n.Below)"}, "Level": {"is": "1 + sum(A[n].Level)"},
			"Tint": {"is": "if w = 1 or any(n.Tint = 'red') then 'red' else 'blue'"}}}`),
		"a mandatory edge at its max_depth": product(`"R": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 1}}}},
			"A": {"variables": {"z": {"is": "b.s"}}, "edges": {"b": {"to": "B", "max_depth": 0}}}, "B": {"variables": {"s": {"values": ["u", "v"]}}}`),
	} {
		t.Run(name, func(t *testing.T) { agree(t, source) })
	}
}

func TestALongSequenceWithGapsKeepsItsOrder(t *testing.T) {
	u := mustCompile(t, product(`"R": {"edges": {"a": {"to": "A", "card": 40}}, "rules": ["sum(a.on) = 2"]}, "A": {"variables": {"on": {"type": "bool"}}}`,
		`"process": {"horizon": 2, "activities": {"P": {"for_each": "A", "when": "A.on", "sequential": true, "duration": 1}}}`))
	if got, pairs := len(solutions(u)), 40*39/2; got != pairs {
		t.Errorf("%d instances, want one for each of the %d pairs", got, pairs)
	}
}
