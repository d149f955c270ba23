package compile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
)

// chain writes a model in which each A may have a next one.
func chain(rootMembers, nodeMembers string, members ...string) string {
	return product(`"R": {"edges": {"a": {"to": "A"}}`+rootMembers+`},
		"A": {"edges": {"next": {"to": "A", "card": {"min": 0, "max": 1}}}`+nodeMembers+`}`, members...)
}

func countEntries(u *encode.Unrolled, name string) (count int) {
	for _, entry := range u.Entries {
		if strings.HasSuffix(entry.Path, "."+name) {
			count++
		}
	}
	return count
}

func TestTheRulesEndACycle(t *testing.T) {
	const weight = `, "variables": {"w": {"min": 0.5, "max": 1.5, "step": 0.5}}`
	for name, test := range map[string]struct {
		source string
		parts  int
	}{
		"a rising number":         {chain("", `, "variables": {"n": {"min": 1, "max": 30}}, "rules": ["n = A[next].n + 1"]`), 30},
		"a falling number":        {chain("", `, "variables": {"n": {"min": 1, "max": 6}}, "rules": ["next.n < n"]`), 6},
		"counted ancestors":       {chain("", `, "rules": ["count(A) < 7"]`), 7},
		"a count from above":      {chain(`, "rules": ["count(..A) <= 9"]`, ""), 9},
		"an exact count":          {chain(`, "rules": ["count(..A) = 12"]`, ""), 12},
		"a sum of decimals":       {chain(`, "rules": ["sum(..A.w) = 5.5"]`, weight), 11},
		"a recursive sum":         {chain(`, "rules": ["a.Height <= 4"]`, `, "variables": {"Height": {"is": "0.5 + sum(next.Height)"}}`), 8},
		"a recursive maximum":     {chain(`, "rules": ["a.Depth <= 5"]`, `, "variables": {"Depth": {"is": "1 + max(next.Depth)"}}`), 5},
		"too few values":          {chain(`, "rules": ["alldifferent(..A.w)"]`, weight), 3},
		"pairwise difference":     {chain("", `, "variables": {"n": {"min": 1, "max": 5}}, "rules": ["n != A.n"]`), 5},
		"the coupling":            {chain("", "", `"process": {"horizon": 0, "variables": {"n": {"min": 1, "max": 6}}}`, `"coupling": ["count(A) = process.n"]`), 6},
		"a budget":                {chain("", `, "price": 2.5`, `"coupling": ["total.price <= 18"]`), 7},
		"a falling minimum":       {chain(`, "rules": ["min(..A.n) >= -2"]`, `, "variables": {"n": {"is": "3 - count(A)"}}`), 6},
		"a sum of debts":          {chain(`, "rules": ["sum(-..A.w) >= -2"]`, weight), 4},
		"a share":                 {chain(`, "rules": ["floor(20 / count(..A)) >= 4"]`, ""), 5},
		"a distance":              {chain(`, "rules": ["abs(count(..A) - 4) <= 2"]`, ""), 6},
		"a table":                 {chain(`, "variables": {"n": {"is": "count(..A)"}}, "rules": [{"columns": ["n"], "allowed": [[2], [6]]}]`, ""), 6},
		"a factor of either sign": {chain(`, "variables": {"k": {"values": [-1, 2]}}, "rules": ["k > 0", "k * count(..A) <= 9"]`, ""), 4},
		"the greater of two":      {chain(`, "rules": ["max(count(..A), sum(..A.w - 1)) <= 3"]`, weight), 3},
		"a quotient":              {chain(`, "rules": ["20 / count(..A) >= 4"]`, ""), 5},
		"a taxed budget":          {chain("", `, "price": 2`, `"charges": {"Tax": {"amount": "subtotal / 2"}}, "coupling": ["total.price <= 18"]`), 6},
		"a condition":             {product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"edges": {"next": {"to": "A", "when": "count(A) < 8"}}}`), 9},
		"a distance from above":   {chain(`, "rules": ["abs(4 - count(..A)) <= 2"]`, ""), 6},
		"a need far below":        {chain(`, "rules": ["any(..A.n = 10)"]`, `, "variables": {"n": {"is": "1 + count(A)"}}, "rules": ["n <= 10"]`), 10},
	} {
		t.Run(name, func(t *testing.T) {
			if got := countEntries(mustCompile(t, test.source), "next"); got != test.parts {
				t.Errorf("%d parts were unrolled, want %d", got, test.parts)
			}
		})
	}
}

func TestACycleThatBranchesIsCutOnEveryBranch(t *testing.T) {
	source := product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"variables": {"size": {"min": 1, "max": 4}},
		"edges": {"part": {"to": "A", "card": {"min": 0, "max": 5}, "max_depth": 40}}, "rules": ["sum(part.size) < size"]}`)
	u := mustCompile(t, source)
	if got := countEntries(u, "size"); got > 16 {
		t.Errorf("%d parts were unrolled, where the sizes allow far fewer", got)
	}
	if got, bySize := len(solutions(u)), 1+2+5+15; got != bySize {
		t.Errorf("%d instances, want %d", got, bySize)
	}
}

// Parts that are still to come may lower a sum, so it ends nothing.
func TestASumOfAnySignDoesNotEndACycle(t *testing.T) {
	source := chain(`, "rules": ["sum(..A.w) <= 3"]`, `, "variables": {"n": {"is": "1 + count(A)"}, "w": {"is": "if n < 12 then 1 else -20"}}, "rules": ["n <= 12"]`)
	if got := len(solutions(mustCompile(t, source))); got != 4 {
		t.Errorf("%d instances, want those of 1, 2, 3 and 12 parts", got)
	}
}

func TestAnEndlessCycleIsRefusedByName(t *testing.T) {
	for source, cycle := range map[string]string{
		chain("", ""): "A.next → A",
		product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"edges": {"b": {"to": "B"}}}, "B": {"edges": {"a": {"to": "A"}}}`):          "B.a → A.b → B",
		product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"edges": {"more": {"to": "A", "card": {"min": 0, "max": 40}}}}`):            "A.more → A",
		chain("", `, "variables": {"n": {"min": 0, "max": 1}}, "rules": ["n != A[next].n"]`, `"coupling": ["count(A) >= total.time"]`): "A.next → A",
	} {
		u, diagnostics := Model(mustLoad(t, source), nil)
		if u != nil || !strings.Contains(diagnostics[0].Message, "nothing ends the cycle ") || !sameCycle(diagnostics[0].Message, cycle) {
			t.Errorf("got %v, want the cycle %s", diagnostics, cycle)
		}
	}
}

func sameCycle(message, cycle string) bool {
	for edge := range strings.SplitSeq(cycle, " → ") {
		if !strings.Contains(message, edge) {
			return false
		}
	}
	return true
}

func TestACutHasAnOriginOfItsOwn(t *testing.T) {
	u := mustCompile(t, chain("", `, "rules": ["count(A) < 2"]`))
	var cut *model.Edge
	for _, origin := range u.Origins {
		if origin.Kind == encode.OriginCut && origin.Parts[0] == "a.next" {
			cut = origin.Edge
		}
	}
	if cut == nil || cut.Name != "next" {
		t.Errorf("no cut at a.next among %v", u.Origins)
	}
}

// A draft must never cut off a part that some instance has. The reference is the
// same model with a max_depth, which is unrolled whole.
func TestCutsLoseNoInstance(t *testing.T) {
	const deepest, work = 7, 2_000_000
	compared := uint64(0)
	for seed := range *seeds {
		source := randomChain(rand.New(rand.NewPCG(seed, 4)), deepest)
		bounded := strings.Replace(source, `"next": {`, fmt.Sprintf(`"next": {"max_depth": %d, `, deepest), 1)
		reference, _ := Model(mustLoad(t, bounded), nil)
		if reference == nil {
			continue // Its numbers are too large.
		}
		want, listed := solutionsWithin(work, reference)
		got, alsoListed := solutionsWithin(work, mustCompile(t, source))
		if !listed || !alsoListed {
			continue
		}
		if compared++; !slices.Equal(written(got), written(want)) {
			t.Fatalf("%d instances, want %d, of %s", len(got), len(want), source)
		}
	}
	if t.Logf("%d of %d chains were compared", compared, *seeds); compared < *seeds/2 {
		t.Error("too few chains were compared")
	}
}

// randomChain writes a chain of at most so many parts. Some of its rules bind only
// from a middle length on, and some of its numbers change only at the far end, which
// is where a draft must guess.
func randomChain(random *rand.Rand, deepest int) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	term := func(from string) string {
		body := pick("@w", "@w * @n", "@n - 4", "4 - @n", "@w / 3", "@Below", "-@Below", "floor(@n / @w)", "floor(9 / (7 - @n))", "5 mod (@n - 7)", "sqrt(6 - @n, 0)",
			"(if @n = 7 then -9 else 1)", "(if @n >= 6 then 9000000000000 else 0)", "(if @n >= 6 then -9000000000000 else 0.001)", "@n mod 3")
		return fmt.Sprintf(pick("sum(%s)", "sum(%s)", "max(%s)", "min(%s)", "sum(%s > 1)", "any(%s > 5)", "all(%s < 6)", "alldifferent(%s)"),
			strings.ReplaceAll(body, "@", from))
	}
	comparison := func(from string) string {
		left := strings.NewReplacer("#", term(from), "$", term(from)).Replace(pick("#", "#", "#", "-#", "abs(# - 3)", "# * (count(..A) - 2)",
			"# - $", "max(#, $)", "min(#, 4)", "floor(12 / #)", "round(# / -2)", "# mod 4", "# * $", "12 / #", "pow(#, 2)", "ceil(# / $)", "min(#, $)", "sqrt(#, 0)", "(if count(..A) > 4 then # else $)"))
		c := left + pick(" = ", " != ", " <= ", " >= ", " < ", " > ") + pick("0", "1", "2.5", "6", "7", "-3", "8000000000000", "-8000000000000", "count(..A)")
		return fmt.Sprintf(pick("%s", "not (%s)", "count(..A) >= 3 -> %s", "count(..A) >= 3 -> not (%s)"), c)
	}
	return chain(`, "rules": ["`+comparison("..A.")+`"]`,
		`, "variables": {"w": {"values": `+pick("[0.5, 1]", "[-1, 2]", "[1]", "[0, 1]", "[1, 2000000000000]")+`}, "n": {"is": "1 + count(A)"},
		    "Below": {"is": "`+pick("w + sum(next.Below)", "0.5 * sum(next.Below) + 1", "1 - max(next.Below)", "min(next.Below) - 1")+`"}},
		  "price": "`+pick("1", "w", "Below", "if n = 7 then -9 else 1")+`",
		  "rules": ["n <= `+fmt.Sprint(deepest)+`", "`+pick("true", "true", comparison(pick("next.", "..A.", "R.a.")))+`"]`,
		`"coupling": ["`+pick("true", "true", "total.price <= 4", "total.price = 3.5", "count(A) >= 3 -> total.price >= 8000000000000", term("A.")+" >= 1")+`"]`)
}
