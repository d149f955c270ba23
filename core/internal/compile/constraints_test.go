package compile

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
)

type printer struct{ *flat.Problem }

func (p printer) name(v flat.Var) string { return cmp.Or(p.Variables[v].Name, "_") }

var signs = []string{">=", "<=", "=", "!="}

func (p printer) literals(literals []flat.Lit, separator string) string {
	words := make([]string, len(literals))
	for i, l := range literals {
		words[i] = fmt.Sprint(p.name(l.Var), signs[l.Relation], l.Value)
	}
	return strings.Join(words, separator)
}

// constraint writes clauses and sums in full, and the rest by their kind.
func (p printer) constraint(c flat.Constraint) (line string) {
	if len(c.Guard) > 0 {
		line = p.literals(c.Guard, " & ") + " => "
	}
	switch body := c.Body.(type) {
	case flat.Clause:
		return line + p.literals(body, " | ")
	case flat.Linear:
		for _, term := range body.Terms {
			line += fmt.Sprintf("%+d%s ", term.Coefficient, p.name(term.Var))
		}
		return line + fmt.Sprint(signs[body.Relation], " ", body.Constant)
	default:
		return line + strings.TrimPrefix(fmt.Sprintf("%T", body), "flat.")
	}
}

func TestRulesBecomeFewConstraints(t *testing.T) {
	const declarations = `"R": {"variables": {"x": {"min": 0, "max": 99}, "y": {"min": 0, "max": 99}, "q": {"min": -9, "max": -2}, "on": {"type": "bool"},
		"c": {"values": [{"value": "red", "attributes": {"k": 7}}, {"value": "green", "attributes": {"k": 1}}, {"value": "blue", "attributes": {"k": 9}}]}},
		"edges": {"one": {"to": "A"}, "some": {"to": "A", "card": {"min": 0, "max": 1}}}}, "A": {"variables": {"z": {"min": 0, "max": 9}}}`
	const process = `"process": {"horizon": 99, "activities": {"P": {}, "Q": {"card": {"min": 0, "max": 1}}}}`
	baseline := len(mustCompile(t, product(declarations, process)).Problem.Constraints)
	for rule, want := range map[string]string{
		"card(R.one) = 1 or R.x = 3":             "",
		"R.c = 'green' -> R.x <= 3":              "c!=1 | x<=3",
		"R.c.k * 2 > 5":                          "c!=1",
		"R.x in {3, 8} or not R.on":              "x=3 | x=8 | on<=0",
		"R.on -> R.x > 1 and R.y < 5":            "on<=0 | x>=2; on<=0 | y<=4",
		"R.on <-> R.x < R.y":                     "on>=1 => +1x -1y <= -1; on<=0 => +1x -1y >= 0",
		"0.5 * R.x + R.y + R.x / 2 + R.y <= 7.5": "+1x +2y <= 7",
		"4 * R.x + 6 * abs(R.q) = 40":            "+2x -3q = 20",
		"R.some.z < R.one.z":                     "some>=1 => +1one.z -1some.z >= 1",
		"R.x < R.y or R.y < R.x - 5":             "_<=0 => +1x -1y <= -1; _>=1 => +1x -1y >= 6",
		"R.x * R.y > 5 and R.y * R.x < 50":       "Product; _>=6; _<=49",
		"floor(R.x / abs(R.q)) = 2":              "Quotient; _=2",
		"R.x * R.c.k <= 20":                      "Element; _<=20",
		"(if R.on then 5 else 2) + R.x <= 9":     "+1x +3on <= 7",
		"process.P before process.Q":             "process.Q>=1 => +1process.P.end -1process.Q.start <= -1",
		"R.on <-> process.Q must_be_executed":    "process.Q<=0 | on>=1; on<=0 | process.Q>=1",
		"R.on -> alldifferent(A.z, R.x)":         "on>=1 => AllDifferent",
		"sum(R.some.z) + count(A) <= 5":          "Element; +1some +1_ <= 4",
	} {
		p := printer{mustCompile(t, product(declarations, process, `"coupling": ["`+rule+`"]`)).Problem}
		var lines []string
		for _, c := range p.Constraints[baseline:] {
			lines = append(lines, p.constraint(c))
		}
		if got := strings.Join(lines, "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", rule, got, want)
		}
	}
}

func TestInstancesOfATableShareItsRows(t *testing.T) {
	u := mustCompile(t, product(`"R": {"edges": {"a": {"to": "A", "card": 3}}}, "A": {"variables": {"x": {"min": 0, "max": 3}, "c": {"values": ["u", "v"]}},
		"rules": [{"columns": ["x", "c"], "allowed": [[1, "u"], [[2, 3], null]]}]}`))
	tables, rows := 0, map[*flat.Rows]bool{}
	for _, c := range u.Problem.Constraints {
		if table, ok := c.Body.(flat.Table); ok {
			tables, rows[table.Rows] = tables+1, true
		}
	}
	if tables != 3 || len(rows) != 1 {
		t.Errorf("%d tables have %d sets of rows", tables, len(rows))
	}
}

func TestOriginsNameTheirParts(t *testing.T) {
	u := mustCompile(t, product(`"R": {"edges": {"a": {"to": "A", "card": 2}}}, "A": {"variables": {"x": {"min": 0, "max": 3}}, "rules": ["x > 0"]}`,
		`"process": {"horizon": 9, "resources": {"S": {"initial": 1}}, "activities": {"P": {"duration": "sum(A.x)", "uses": {"S": 1}}}}`,
		`"coupling": ["A.x <= process.P.start"]`))
	var got []string
	for _, origin := range u.Origins[1:] {
		got = append(got, fmt.Sprint(origin.Pointer, origin.Parts))
	}
	const want = "/process/activities/P/duration[process.P] /product/nodes/A/rules/0[a[1]] /product/nodes/A/rules/0[a[2]] " +
		"/coupling/0[a[1] process.P] /coupling/0[a[2] process.P] /process/resources/S[]"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestALongSumIsOneVariableWhereverItIsWritten(t *testing.T) {
	u := mustCompile(t, product(`"R": {"variables": {"Width": {"is": "sum(a.w)"}}, "edges": {"a": {"to": "A", "card": 9}}, "rules": ["sum(a.w) <= 30"]},
		"A": {"variables": {"w": {"min": 1, "max": 9}}}`))
	width := lookUpEntry(t, u, "Width")
	if above, _ := width.Code(number("31")); !lower.New(u.Problem).Refutes(flat.Lit{Var: width.Var, Value: above}) {
		t.Error("propagation does not carry the rule's bound to Width")
	}
}
