package expr

import (
	"cmp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

// prefix writes a tree with each operator before its operands.
func prefix(e *Expr, source string) string {
	words := []string{cmp.Or(map[Op]string{Negate: "neg", Least: "least", Greatest: "greatest"}[e.Op], e.Op.String())}
	switch {
	case e.Op == Literal:
		return e.Value.String()
	case e.Op == Ref:
		return source[e.Span.Start:e.Span.End]
	case e.Op == Temporal:
		words[0] = e.Relation.String()
	case e.Op == Lookup:
		words[0] += ":" + e.GridName.Name
	case e.Places != 0 || e.Exponent != 0:
		words[0] += ":" + strconv.Itoa(e.Places+e.Exponent)
	}
	for _, arg := range e.Args {
		words = append(words, prefix(arg, source))
	}
	for _, over := range e.Over {
		words = append(words, prefix(over.Body, source))
	}
	return "(" + strings.Join(words, " ") + ")"
}

var trees = map[string]string{
	"a <-> b -> c -> d <-> e":             "(<-> (<-> a (-> b (-> c d))) e)",
	"not a = b and c or d or e":           "(or (and (not (= a b)) c) d e)",
	"a - b + -c * d mod 2.50":             "(+ a (neg b) (mod (* (neg c) d) 2.5))",
	"pow(sqrt(a[2].b, 1 + 2), 2)":         "(pow:2 (sqrt:3 a[2].b))",
	"ceil(lookup(G, sin, 'x'), -1)":       "(ceil:-1 (lookup:G sin 'x'))",
	"a / b / c":                           "(/ (/ a b) c)",
	"1 + if a then b else c + 2 > 3":      "(+ 1 (if a b (> (+ c 2) 3)))",
	"a in {1, 'it''s', b + 1,}":           "(in a 1 'it''s' (+ b 1))",
	"min(a) <= min(a, b)":                 "(<= (least a) (min a b))",
	"not A.B met_by C and C is_absent":    "(and (not (met_by A.B C)) (is_absent C))",
	"card(S[a, _, *].b)<-1":               "(< card(S[a, _, *].b) (neg 1))",
	"alldifferent(..S.x, `if`.`a b`, 幅)":  "(alldifferent ..S.x `if`.`a b` 幅)",
	"count + sum(count) = true":           "(= (+ count (sum count)) true)",
	"\tround(a\n/ 2) != लम्बाई\u00a0+ _1": "(!= (round (/ a 2)) (+ लम्बाई _1))",
}

func TestOperatorsBindAsTheFormatSays(t *testing.T) {
	for source, want := range trees {
		tree, faults := Parse(source)
		if faults != nil {
			t.Errorf("%s: %v", source, faults)
		} else if got := prefix(tree, source); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestASpreadsheetsIfIsExplained(t *testing.T) {
	for source, want := range map[string]bool{
		"if(a, 1, 0)": true, "2 + IF (a; 1; 0)": true, "if (a) then max(1, 2) else 0": false, "if (a > 2,5) then 1 else 0": false,
	} {
		if _, faults := Parse(source); (faults != nil && strings.Contains(faults[0].Message, "not as a function")) != want {
			t.Errorf("%s gives %v", source, faults)
		}
	}
}

func TestALongSumIsOneLevel(t *testing.T) {
	if tree, faults := Parse(strings.Repeat("a - ", 20_000) + "1"); faults != nil || len(tree.Args) != 20_001 {
		t.Errorf("got %v", faults)
	}
}

func TestPatternsMatchLabels(t *testing.T) {
	for _, test := range []struct {
		pattern Pattern
		labels  string
		want    bool
	}{
		{Pattern{}, "", true}, {Pattern{}, "a", false}, {Pattern{AnyLabels}, "", true}, {Pattern{OneLabel}, "", false},
		{Pattern{"a", AnyLabels}, "a", true}, {Pattern{"a", AnyLabels}, "b a", false}, {Pattern{"_"}, "a", false},
		{Pattern{AnyLabels, "a", OneLabel}, "a a a b", true}, {Pattern{AnyLabels, AnyLabels, "b"}, "b a", false},
	} {
		if test.pattern.Matches(strings.Fields(test.labels)) != test.want {
			t.Errorf("%q on %q is not %v", test.pattern, test.labels, test.want)
		}
	}
}

func TestNamesAreQuotedOnlyWhereTheyMustBe(t *testing.T) {
	for name, want := range map[string]string{
		"Länge_2": "Länge_2", "幅": "幅", "min": "min", "2nd": "`2nd`", "a b": "`a b`", "if": "`if`", "before": "`before`", "m²": "`m²`",
	} {
		if tree, _ := Parse(want); QuoteName(name) != want || tree.Reference.Written[0].Name != name {
			t.Errorf("%s is written %s", name, QuoteName(name))
		}
	}
}

func FuzzParse(f *testing.F) {
	for source := range trees {
		f.Add(source)
	}
	f.Add(`a == “b” && 1 < x < 3,5`)
	f.Fuzz(func(t *testing.T, source string) {
		inside := func(span Span) {
			if span.Start < 0 || span.Start > span.End || span.End > len(source) {
				t.Fatalf("the span %v is outside the source", span)
			}
		}
		tree, faults := Parse(source)
		for _, fault := range faults {
			inside(fault.Span)
		}
		if tree != nil {
			tree.Walk(func(e *Expr) { inside(e.Span) })
		} else if faults == nil {
			t.Fatal("neither a tree nor a fault")
		}
	})
}

// A name within a path keeps its key however it is written.
func FuzzCanonicalPath(f *testing.F) {
	f.Add("process.Glaze[window[1]].`a b`", "e\u0301")
	f.Add("a[ 2 ] . if", "x.y[1]")
	f.Fuzz(func(t *testing.T, path, name string) {
		key, err := CanonicalPath(path)
		if err != nil || name == "" || !utf8.ValidString(name) || strings.Contains(name, "`") {
			return
		}
		plain, plainErr := CanonicalPath(path + "." + QuoteName(name))
		quoted, _ := CanonicalPath(path + "[1].`" + name + "`")
		if plainErr != nil || plain != quoted || !strings.HasPrefix(plain, key+".") {
			t.Fatalf("%q, %q and %q; %v", key, plain, quoted, plainErr)
		}
	})
}
