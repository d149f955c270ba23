package compile

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// allocated returns the megabytes that work asks for in all.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

func joined(count int, format string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = fmt.Sprintf(format, i, i+1)
	}
	return strings.Join(items, ", ")
}

func TestALimitIsNamedWithItsPlaceBeforeTheMemoryIsSpent(t *testing.T) {
	const hundred = `"R": {"edges": {"a": {"to": "A", "card": 100}}}, "A": {"variables": {"x": {"min": 0, "max": 9}}}`
	const huge = `"R": {"variables": {"x": {"min": 0, "max": 1000000000}, "y": {"min": 0, "max": 1, "step": 0.000000001}}, `
	for name, test := range map[string]struct {
		source, message, pointer string
		megabytes                uint64
	}{
		"cardinalities that multiply": {
			product(`"R": {"edges": {"a": {"to": "A", "card": 1000}}}, "A": {"edges": {"b": {"to": "B", "card": 1000}}}, "B": {}`),
			"50,000 parts", "/product/nodes/R/edges/a", 1},
		"a cycle that multiplies": {
			product(`"R": {"edges": {"a": {"to": "A"}}}, "A": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 1000}, "max_depth": 9}}}`),
			"50,000 parts", "/product/nodes/A/edges/a", 64},
		"a long way down": {
			product(`"R": {"edges": {"n": {"to": "N0"}}}, ` + joined(300, `"N%d": {"edges": {"n": {"to": "N%d"}}}`) + `, "N300": {}`),
			"200 edges", "/product/nodes/N199/edges/n", 1},
		"activities that multiply": {
			product(`"R": {}`, `"process": {"horizon": 9, "activities": {"P": {"card": 1000, "activities": {"Q": {"card": 1000}}}}}`),
			"50,000 activity instances", "/process/activities/P/activities/Q", 1},
		"variables that multiply": {
			product(`"R": {"edges": {"a": {"to": "A", "card": 40000}}}, "A": {"variables": {` + joined(100, `"v%[1]d": {"type": "bool"}`) + `}}`),
			"500,000 paths", "/product/nodes/A", 16},
		"a rule over six references": {
			product(hundred, `"coupling": ["A.x + A[].x + A[*].x + A[a].x + A[_].x + R.a.x > 0"]`),
			"2,000,000 bindings", "/coupling/0", 1},
		"a rule of each part about all others": {
			product(`"R": {"edges": {"a": {"to": "A", "card": 3000}}}, "A": {"variables": {"x": {"min": 0, "max": 9}}, "rules": ["x <= R.a.x"]}`),
			"2,000,000 bindings", "/product/nodes/A/rules/0", 4},
		"a sum over all pairs": {
			product(`"R": {"edges": {"a": {"to": "A", "card": 1400}}}, "A": {"variables": {"x": {"min": 0, "max": 9}}}`, `"coupling": ["sum(A.x * A[*].x) < 9"]`),
			"16,000,000 terms", "/coupling/0", 4},
		"all pairs of many": {
			product(`"R": {"edges": {"a": {"to": "A", "card": 3000}}, "rules": ["not alldifferent(a.x)"]}, "A": {"variables": {"x": {"min": 0, "max": 9999}}}`),
			"16,000,000 terms", "/product/nodes/R/rules/0", 16},
		"an angle to too many places": {
			product(`"R": {"variables": {"x": {"min": 0, "max": 90, "step": 0.0001}}, "price": "sin(x, 8)"}`), "fewer decimal places", "/product/nodes/R/price", 128},
		"a product past 64 bits":  {product(huge + `"price": "x * x * x"}`), "limit of 2^58", "/product/nodes/R/price", 1},
		"a sum past 64 bits":      {product(huge + `"rules": ["x + y < 7"]}`), "limit of 2^58", "/product/nodes/R/rules/0", 1},
		"constants past 64 bits":  {product(huge + `"rules": ["x < 999999999999 * 999999999999"]}`), "limit of 2^58", "/product/nodes/R/rules/0", 1},
		"a domain past the limit": {product(`"R": {"variables": {"x": {"min": 0, "max": 900000000000000000}}}`), "limit of 2^58", "/product/nodes/R/variables/x", 1},
	} {
		t.Run(name, func(t *testing.T) {
			m := mustLoad(t, test.source)
			var diagnostics []protocol.Diagnostic
			megabytes := allocated(func() { _, diagnostics = Model(m, nil) })
			if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, test.message) || diagnostics[0].Pointer != test.pointer {
				t.Errorf("got %v, want %q at %s", diagnostics, test.message, test.pointer)
			}
			if megabytes > test.megabytes {
				t.Errorf("the refusal took %d MB, want at most %d", megabytes, test.megabytes)
			}
		})
	}
}

func repeatedParts(count int) string {
	return product(fmt.Sprintf(`"R": {"variables": {"w": {"min": 1, "max": 9}}, "edges": {"a": {"to": "A", "card": {"min": 0, "max": %d}}}},
		"A": {"variables": {"x": {"min": 1, "max": 9}}, "price": "x * R.w", "rules": ["x <= R.w", "4 * x <= sum(R.a.x)"]}`, count),
		`"process": {"horizon": 1000000000, "resources": {"Crew": {"initial": 2}},
		"activities": {"Make": {"for_each": "A", "sequential": true, "duration": "A.x", "uses": {"Crew": 1}}}}`)
}

func TestTheProblemGrowsInStepWithTheParts(t *testing.T) {
	small, large := mustCompile(t, repeatedParts(200)).Spent(), mustCompile(t, repeatedParts(2000)).Spent()
	if large.Size > 11*small.Size || large.Work > 11*small.Work {
		t.Errorf("ten times the parts take %d of size against %d, and %d of work against %d", large.Size, small.Size, large.Work, small.Work)
	}
}

func TestUnrollingPausesOften(t *testing.T) {
	pauses := 0
	u, _ := Model(mustLoad(t, repeatedParts(2000)), func() { pauses++ })
	if perPause := len(u.Problem.Constraints) / pauses; perPause > 500 {
		t.Errorf("%d constraints between two pauses", perPause)
	}
}

func BenchmarkUnroll(b *testing.B) {
	for _, parts := range []int{100, 1000, 10_000} {
		m := mustLoad(b, repeatedParts(parts))
		b.Run(fmt.Sprint(parts, " parts"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Model(m, nil)
			}
		})
	}
}
