package export

import (
	"bytes"
	_ "embed"
	"fmt"
	"strings"

	"github.com/prodproc/prodproc/core/internal/encode"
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
	p.eachVariable(func(name, domain string, entry *encode.Entry) {
		if entry == nil {
			fmt.Fprintf(&out, "var %s: %s :: var_is_introduced;\n", domain, name)
		} else {
			fmt.Fprintf(&out, "var %s: %s;  %s\n", domain, name, meaning(entry))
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
	entries := spell(p.Unrolled.Entries, func(entry encode.Entry) string { return d.entry(p, &entry) })
	fmt.Fprintf(&out, "\noutput [json_object([\n  %s\n])];\n\n%s", strings.Join(entries, ",\n  "), miniZincRuntime)
	return out.Bytes()
}

// solve settles what is to be made and how, and then starts the earliest first.
func (miniZinc) solve(p *program, out *bytes.Buffer) {
	var decisions, starts []string
	for _, entry := range p.Unrolled.Entries {
		switch entry.Kind {
		case encode.Variable, encode.Cardinality, encode.Count:
			decisions = append(decisions, p.names.of(entry.Var))
		case encode.Start:
			starts = append(starts, p.names.of(entry.Var))
		default:
		}
	}
	goal := "satisfy"
	if p.Objective != nil {
		goal = "minimize " + p.cost()
	}
	fmt.Fprintf(out, "\nsolve :: seq_search([\n  int_search([%s], input_order, indomain_min),\n  int_search([%s], smallest, indomain_min)\n]) %s;\n",
		wrapped(decisions, ",\n    "), wrapped(starts, ",\n    "), goal)
}

func (miniZinc) entry(p *program, entry *encode.Entry) string {
	literal := func(value protocol.Value) string { return escaped(jsonText(value), "") }
	code := "fix(" + p.names.of(entry.Var) + ")"
	var conditions []string
	if !inProduct(entry) {
		conditions = append(conditions, "with_process")
	}
	if !p.always(entry.Present) {
		conditions = append(conditions, "fix("+p.literal(entry.Present)+")")
	}
	var value string
	if entry.Values != nil {
		value = fmt.Sprintf("%s[%s + 1]", list(spell(entry.Values, literal)), code)
	} else if offset, factor, divisor := scale(entry); offset != 0 || factor != 1 || divisor != 1 {
		value = fmt.Sprintf("json_number(%d + %d * %s, %d, %d)", offset, factor, code, divisor, places(divisor))
	} else {
		value = "show(" + code + ")"
	}
	member := escaped(jsonText(protocol.Text(entry.Path))+": ", "") + " ++ " + value
	if len(conditions) == 0 {
		return member
	}
	return fmt.Sprintf(`if %s then %s else "" endif`, p.allOf(conditions), member)
}
