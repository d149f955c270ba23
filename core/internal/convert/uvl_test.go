package convert_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
	"github.com/prodproc/prodproc/core/protocol"
)

// tree writes a feature model on one line: a slash ends a line of the tree below
// the root R, and each further argument is a constraint.
func tree(lines string, constraints ...string) string {
	return "features\n R\n  " + strings.ReplaceAll(lines, "/", "\n  ") + "\nconstraints\n " + strings.Join(constraints, "\n ")
}

func features(count int) string {
	var lines strings.Builder
	for i := range count {
		fmt.Fprint(&lines, "/ F", i)
	}
	return lines.String()
}

func TestUVLConfigurations(t *testing.T) {
	const three = "optional/ A {Price 1, Name 'a'}/ B {Price 2.5, Name 'a'}/ C {Price 4, Box {Size 3}, Red true}"
	const wheels = "optional/ X/ W cardinality [1..2] {Price 2}/  optional/   A {Price 1}/   B"
	for name, test := range map[string]struct {
		source string
		want   int
	}{
		"mandatory":                    {tree("optional/ P/  mandatory/   A/   B"), 2},
		"or":                           {tree("optional/ P/  or/   A/   B/   C"), 8},
		"alternative":                  {tree("optional/ P/  alternative/   A/   B/   C"), 4},
		"group cardinality":            {tree("optional/ P/  [2..3]/   A/   B/   C/   D"), 11},
		"open group":                   {tree("[2..*]/ A/ B/ C"), 4},
		"exact group":                  {tree("[2]/ A/ B/ C"), 3},
		"and binds before or":          {tree(three, "A | B & C"), 5},
		"implication groups leftwards": {tree(three, "A => B => C"), 5},
		"brackets":                     {tree(three, "A => (B => C)"), 7},
		"equivalence":                  {tree(three, "!!A <=> !(B | C)"), 4},
		"lines inside brackets":        {tree(three, "(A &\n B) /* and\n so */ | C // on"), 5},
		"sum":                          {tree(three, "sum(Price) <= 3.5"), 4},
		"sum below a feature":          {tree(three, "sum(C, Price) == 4", "sum(Price, A) == 0"), 2},
		"average":                      {tree(three, "avg(Price) == 2.5"), 3},
		"an attribute counts if there": {tree(three, "A.Price + C.Box.Size == 3"), 2},
		"division by an attribute":     {tree(three, "C.Price / A.Price > 3"), 2},
		"floor and ceil":               {tree(three, "floor(B.Price) == 2", "ceil(B.Price) == 3"), 4},
		"flag":                         {tree(three, "C.Red"), 4},
		"strings":                      {tree(three, "A.Name == B.Name", "A.Name != 'b'"), 2},
		"constraints as attributes":    {tree("optional/ A {constraint A => B}/ B {constraints [B => C, C => B]}/ C"), 3},
		"mandatory Integer":            {tree("mandatory/ Integer N", "2 < N & N <= 6"), 4},
		"optional Integer":             {tree("optional/ Integer N", "N >= 0", "N < 3"), 4},
		"Integer below an option":      {tree("optional/ P/  mandatory/   Integer N", "N >= -1", "1 >= N"), 4},
		"Integer as a condition":       {tree("optional/ A/ Integer N", "N >= 0", "N <= 1", "A <=> N"), 3},
		"copies":                       {tree(wheels), 2 * (1 + 4 + 16)},
		"copies from two":              {tree("optional/ W cardinality [2..3]"), 3},
		"mandatory copies":             {tree("mandatory/ W cardinality [0..2]/ V cardinality [2]"), 3},
		"copies in a group":            {tree("alternative/ X/ W cardinality [1..3]"), 4},
		"a rule holds in each copy":    {tree(wheels, "A => B"), 2 * (1 + 3 + 9)},
		"and needs one if it must":     {tree(wheels, "A | B"), 2 * (3 + 9)},
		"outside, some copy will do":   {tree(wheels, "X => A"), 21 + 2 + 12},
		"the feature itself":           {tree(wheels, "W"), 2 * 20},
		"a sum counts each copy":       {tree(wheels, "sum(Price) == 5"), 2 * 8},
		"copies within copies":         {tree("mandatory/ V cardinality [2]/  optional/   W cardinality [1..2] {N 1}", "sum(N) == 2"), 3},
		"copies of an Integer":         {tree("mandatory/ Integer N cardinality [2]", "N >= 0 & N <= 2", "sum(N) == 2"), 3},
		"copies of the root":           {"features\n R cardinality [1..2]\n  alternative\n   A\n   B", 6},
		"awkward names":                {tree("or/ \"not\"/ total/ \"a`b\"/ \"x-ray\"/ \"1.5 l\"", "total => \"not\"", "!\"a`b\"", "\"x-ray\" & \"1.5 l\""), 3},
	} {
		t.Run(name, func(t *testing.T) {
			model := imported(t, test.source, convert.Options{})
			if got := len(configurations(t, model)); got != test.want {
				t.Errorf("%d configurations, want %d, of\n%s", got, test.want, model)
			}
		})
	}
}

func TestUVLRefusals(t *testing.T) {
	for want, source := range map[string]string{
		`6:2: the value of the String feature "Name" cannot`: tree("optional/ String Name", "Name == 'x'"),
		`6:2: len has no counterpart`:                        tree("optional/ String Name", "len(Name) < 3"),
		`4:9: the Real feature "Width" has no counterpart`:   tree("optional/ Real Width"),
		`4:4: the cardinality [1..*] of "W"`:                 tree("optional/ W cardinality [1..*]"),
		`5:4: the feature "A" is already declared on line 4`: tree("optional/ A/ A"),
		`the feature "é" is already declared`:                tree("optional/ é/ e\u0301"),
		`no feature "Dimer"; did you mean "Dimmer"?`:         tree("optional/ Dimmer", "Dimer"),
		`"A" has no attribute "Price"`:                       tree("optional/ A", "A.Price > 1"),
		`sum finds no feature with an attribute "Price"`:     tree("optional/ A", "sum(Price) > 1"),
		`sum needs numbers`:                                  tree("optional/ A {Price 'low'}", "sum(Price) > 1"),
		`this is not a condition`:                            tree("optional/ A", "A + 1"),
		`6:4: write & in place of &&`:                        tree("optional/ A", "A && A"),
		`write " in place of “`:                              tree("optional/ “A B”"),
		`a name with spaces needs double quotes`:             tree("optional/ A B"),
		`a name that starts with a digit`:                    tree("optional/ 12V"),
		`3:3: expected a group`:                              tree("A"),
		`3:3: this group has no features`:                    tree("or"),
		`5:4: this line is not indented like any above`:      tree("or/  A/ B"),
		`[3..2] ends below its start`:                        tree("[3..2]/ A"),
		`"B" would be a second root`:                         "features\n A\n B",
		`this "(" is never closed`:                           tree("or/ A", "(A"),
		`brackets are nested more than 100 deep`:             tree("or/ A", strings.Repeat("(", 10_000)),
		`this constraint is nested more than 100 deep`:       tree("or/ A", strings.Repeat("A => ", 10_000)+"A"),
		`a constraint may have at most 1 MiB`:                tree("or/ A", strings.Repeat("1 / A + ", 10_000)+"1 > 0"),
		`a model may have at most 100000 features`:           tree("or" + features(100_000)),
		`there are too many sums and averages`:               tree("or/ A {P 1}"+features(5000), strings.Repeat("sum(P) + ", 1000)+"1 > 0"),
		`a file may have at most 1000000 words`:              tree("or/ A", strings.Repeat("!", 1_000_000)),
		`there is no folder to read it from`:                 "imports\n parts\n" + tree("or/ parts.P"),
	} {
		t.Run(want, func(t *testing.T) { checkRefusal(t, source, convert.Options{}, want) })
	}
}

func TestUVLOptions(t *testing.T) {
	options := convert.Options{UVL: uvl.Options{IntegerLimit: 2, MaxCopies: 3}}
	model := imported(t, tree("mandatory/ Integer N/ W cardinality [1..*]"), options)
	if got := len(configurations(t, model)); got != 5*3 {
		t.Errorf("%d configurations of\n%s", got, model)
	}
}

func TestUVLImports(t *testing.T) {
	options := convert.Options{UVL: uvl.Options{Files: fstest.MapFS{
		"parts/wheel.uvl": {Data: []byte("imports\n hub\nfeatures\n Wheel\n  optional\n   Disc\n   hub.Hub\nconstraints\n Disc => hub.Hub")},
		"parts/hub.uvl":   {Data: []byte("features\n Hub")},
		"loop.uvl":        {Data: []byte("imports\n loop\nfeatures\n L\n  or\n   loop.L")},
	}}}
	twice := "imports\n parts.wheel as front\n parts.wheel as rear\n" + tree("mandatory/ front.Wheel/ rear.Wheel", "front.Disc => rear.hub.Hub")
	found := configurations(t, imported(t, twice, options))
	if len(found) != 8 || found[0]["`front.Wheel`"] != protocol.Bool(true) {
		t.Errorf("the configurations are %v", found)
	}
	checkRefusal(t, "imports\n loop\n"+tree("or/ loop.L"), options, `2:2: in loop.uvl:2:2: cannot import "loop.uvl": it imports itself`)
	checkRefusal(t, "imports\n \"../up\" as up\n"+tree("or/ up.L"), options, `cannot import "../up.uvl"`)
}

// randomTerm returns a term over X and Y, and its value, which is nil after a
// division by zero.
func randomTerm(random *rand.Rand, depth int) (string, func(x, y int64) *big.Rat) {
	if depth == 0 {
		which, constant := random.IntN(3), random.Int64N(5)-2
		return []string{"X", "Y", fmt.Sprint(constant)}[which], func(x, y int64) *big.Rat { return big.NewRat([]int64{x, y, constant}[which], 1) }
	}
	left, leftValue := randomTerm(random, depth-1)
	right, rightValue := randomTerm(random, random.IntN(depth))
	which := random.IntN(4)
	return fmt.Sprintf("(%s %c %s)", left, "+-*/"[which], right), func(x, y int64) *big.Rat {
		a, b := leftValue(x, y), rightValue(x, y)
		if a == nil || b == nil || which == 3 && b.Sign() == 0 {
			return nil
		}
		return []func(a, b *big.Rat) *big.Rat{a.Add, a.Sub, a.Mul, a.Quo}[which](a, b)
	}
}

func TestUVLArithmeticIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 150 {
		left, leftValue := randomTerm(random, 2)
		right, rightValue := randomTerm(random, 1)
		which, want := random.IntN(3), 0
		for point := range int64(25) {
			x, y := point/5-2, point%5-2
			if a, b := leftValue(x, y), rightValue(x, y); a != nil && b != nil && a.Cmp(b) == which-1 {
				want++
			}
		}
		constraint := left + []string{" < ", " == ", " > "}[which] + right
		source := tree("mandatory/ Integer X/ Integer Y", "-2 <= X & X <= 2 & -2 <= Y & Y <= 2", constraint)
		if got := len(configurations(t, imported(t, source, convert.Options{}))); got != want {
			t.Errorf("%s has %d solutions, want %d", constraint, got, want)
		}
	}
}

func TestUVLStringsAreTexts(t *testing.T) {
	model := imported(t, tree("mandatory/ String Owner/optional/ Bell/ String Motto", "Motto => Bell"), convert.Options{})
	for _, want := range []string{`"Owner": {"type": "text"`, `"Motto": {"type": "text", "when": "Motto_selected"`} {
		if !strings.Contains(string(model), want) {
			t.Errorf("there is no %s in\n%s", want, model)
		}
	}
	if got := len(configurations(t, model)); got != 3 {
		t.Errorf("%d configurations of\n%s", got, model)
	}
}
