package export

import (
	"bytes"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

var (
	//go:embed header.mzn
	miniZincHeader string
	//go:embed runtime.mzn
	miniZincRuntime string
)

// MiniZinc writes a MiniZinc model.
func MiniZinc(source Source) []byte { return write(source, miniZinc{}) }

type miniZinc struct{}

func (miniZinc) operators() *operators {
	return &operators{
		relations: [4]string{">=", "<=", "=", "!="},
		and:       ` /\ `, or: ` \/ `, implies: " -> ",
		truth: "true", falsehood: "false",
		in: "%s in %s", notIn: "not (%s in %s)",
		allDifferent: "all_different(%s)", table: "table(%s, rows_%d)",
	}
}

func (miniZinc) set(ranges []string) string {
	if len(ranges) == 1 {
		return ranges[0]
	}
	return "array_union(" + list(ranges) + ")"
}

// quotient rounds down, where div rounds toward zero.
func (miniZinc) quotient(result, dividend, divisor string, mayBeNegative bool) string {
	if mayBeNegative {
		return fmt.Sprintf(`%[1]s * %[3]s <= %[2]s /\ %[2]s < %[1]s * %[3]s + %[3]s`, result, dividend, divisor)
	}
	return fmt.Sprintf("%s = %s div %s", result, dividend, divisor)
}

func (miniZinc) element(result, index string, options []string) string {
	return fmt.Sprintf("%s = %s[%s]", result, list(options), index)
}

func (miniZinc) maximum(result string, arguments []string) string {
	return fmt.Sprintf("%s = max(%s)", result, list(arguments))
}

func (miniZinc) cumulative(tasks []load, capacity string) string {
	column := func(field func(load) string) string { return "[" + wrapped(spell(tasks, field), ",\n   ") + "]" }
	return fmt.Sprintf("cumulative(\n  %s,\n  %s,\n  %s,\n  %s)",
		column(func(l load) string { return l.start }),
		column(func(l load) string { return l.duration }),
		column(func(l load) string { return l.demand }),
		capacity)
}

func (d miniZinc) assemble(p *program) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s\n%s\n", comment(p.Title), miniZincHeader)
	p.eachVariable(func(name, domain string, entry *paths.Entry) {
		switch {
		case entry == nil:
			fmt.Fprintf(&out, "var %s: %s :: var_is_introduced;\n", domain, name)
		case inProduct(entry):
			fmt.Fprintf(&out, "var %s: %s;  %s\n", domain, name, meaning(entry))
		default:
			fmt.Fprintf(&out, "var %s: %s :: of_process;  %s\n", domain, name, meaning(entry))
		}
	})
	for number, tuples := range p.tables {
		if len(tuples) > 0 {
			rows := spell(tuples, func(tuple []int64) string { return strings.Join(spell(tuple, decimal), ", ") })
			fmt.Fprintf(&out, "\narray[int, int] of int: rows_%d = [|\n  %s |];\n", number+1, strings.Join(rows, " |\n  "))
		}
	}
	for _, b := range p.blocks {
		fmt.Fprintf(&out, "\n%s\nconstraint %s;\n", comment(b.comment), strings.Join(b.constraints, ";\nconstraint "))
	}
	d.solve(p, &out)
	d.output(p, &out)
	out.WriteString("\n" + miniZincRuntime)
	return out.Bytes()
}

// solve settles what is to be made and how, and then starts the earliest first.
func (miniZinc) solve(p *program, out *bytes.Buffer) {
	var decisions, starts []string
	for _, entry := range p.Unrolled.Entries {
		switch entry.Kind {
		case paths.Variable, paths.Cardinality, paths.Count:
			decisions = append(decisions, p.names.of(entry.Var))
		case paths.Start:
			starts = append(starts, p.names.of(entry.Var))
		case paths.Derived, paths.End, paths.Duration, paths.Total, paths.Text:
		}
	}
	goal := "satisfy"
	if p.Objective != nil {
		goal = "minimize " + p.cost()
	}
	fmt.Fprintf(out, "\nsolve :: if with_process then seq_search([\n  int_search([%s], input_order, indomain_min),\n  int_search([%s], smallest, indomain_min)\n]) else seq_search([]) endif %s;\n",
		wrapped(decisions, ",\n    "), wrapped(starts, ",\n    "), goal)
}

// output reads the process through an array, which is empty with only_product:
// Gecode goes through every value of a variable that the output names.
func (miniZinc) output(p *program, out *bytes.Buffer) {
	var codes []string
	members := spell(p.Unrolled.Entries, func(entry paths.Entry) string {
		var conditions []string
		read := func(v flat.Var) string { return "fix(" + p.names.of(v) + ")" }
		if !inProduct(&entry) {
			conditions = append(conditions, "with_process")
			read = func(v flat.Var) string {
				codes = append(codes, p.names.of(v))
				return fmt.Sprintf("fix(process_codes[%d])", len(codes))
			}
		}
		if l := entry.Present; !p.always(l) {
			conditions = append(conditions, fmt.Sprintf("%s %s %d", read(l.Var), p.relations[l.Relation], l.Value))
		}
		member := escaped(jsonText(protocol.Text(entry.Path))+": ", "") + " ++ " + miniZincValue(&entry, read(entry.Var))
		for _, condition := range slices.Backward(conditions) {
			member = fmt.Sprintf(`if %s then %s else "" endif`, condition, member)
		}
		return member
	})
	fmt.Fprintf(out, "\narray[int] of var int: process_codes = if with_process then [\n  %s\n] else [] endif;\n", wrapped(codes, ",\n  "))
	fmt.Fprintf(out, "\noutput [json_object([\n  %s\n])];\n", strings.Join(members, ",\n  "))
}

// miniZincValue spells the JSON text of what a code stands for.
func miniZincValue(entry *paths.Entry, code string) string {
	if entry.Values != nil {
		literals := spell(entry.Values, func(value protocol.Value) string { return escaped(jsonText(value), "") })
		return fmt.Sprintf("%s[%s + 1]", list(literals), code)
	}
	if offset, factor, divisor := scale(entry); offset != 0 || factor != 1 || divisor != 1 {
		return fmt.Sprintf("json_number(%d + %d * %s, %d, %d)", offset, factor, code, divisor, places(divisor))
	}
	return "show(" + code + ")"
}
