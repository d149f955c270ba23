package export

import (
	"bytes"
	_ "embed"
	"fmt"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

var (
	//go:embed header.pl
	prologHeader string
	//go:embed runtime.pl
	prologRuntime string
)

// Prolog writes a CLP(FD) program for SWI-Prolog.
func Prolog(source Source) []byte { return write(source, prolog{}) }

type prolog struct{}

func (prolog) operators() *operators {
	return &operators{
		relations: [4]string{"#>=", "#=<", "#=", `#\=`},
		and:       ` #/\ `, or: ` #\/ `, implies: " #==> ",
		truth: "0 #= 0", falsehood: "0 #= 1",
		in: "%s in %s", notIn: `#\ %s in %s`,
		allDifferent: "all_different(%s)", table: "in_table(%s, %d)",
		listsVariables: true,
	}
}

func (prolog) set(ranges []string) string { return strings.Join(ranges, ` \/ `) }

func (prolog) quotient(result, dividend, divisor string, _ bool) string {
	return fmt.Sprintf("%s #= %s div %s", result, dividend, divisor)
}

func (prolog) element(result, index string, options []string) string {
	return fmt.Sprintf("element(%s, %s, %s)", index, list(options), result)
}

func (prolog) maximum(result string, arguments []string) string {
	return fmt.Sprintf("greatest(%s, %s)", list(arguments), result)
}

func (prolog) cumulative(tasks []load, capacity string) string {
	loads := spell(tasks, func(l load) string { return fmt.Sprintf("load(%s, %s, %s)", l.start, l.end, l.demand) })
	return fmt.Sprintf("resource([\n        %s\n    ], %s)", strings.Join(loads, ",\n        "), capacity)
}

func (d prolog) assemble(p *program) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, ":- encoding(utf8).\n%s\n%s\nproblem(Entries, Variables, Cost) :-\n", comment(p.Title), prologHeader)
	variables := []string{}
	p.eachVariable(func(name, domain string, entry *paths.Entry) {
		variables = append(variables, name)
		fmt.Fprintf(&out, "    %s in %s,", name, domain)
		if entry != nil {
			out.WriteString("  " + meaning(entry))
		}
		out.WriteString("\n")
	})
	for _, b := range p.blocks {
		fmt.Fprintf(&out, "\n    %s\n    %s,\n", comment(b.comment), strings.Join(b.constraints, ",\n    "))
	}
	entries := spell(p.Unrolled.Entries, func(entry paths.Entry) string { return d.entry(p, &entry) })
	fmt.Fprintf(&out, "\n    Cost #= %s,\n    Entries = [\n        %s\n    ],\n    Variables = [\n        %s\n    ].\n",
		p.cost(), strings.Join(entries, ",\n        "), wrapped(variables, ",\n        "))
	for number, tuples := range p.tables {
		rows := spell(tuples, func(tuple []int64) string { return list(spell(tuple, decimal)) })
		fmt.Fprintf(&out, "\ntable_rows(%d, [\n    %s\n]).\n", number+1, strings.Join(rows, ",\n    "))
	}
	out.WriteString("\n" + prologRuntime)
	return out.Bytes()
}

func (prolog) entry(p *program, entry *paths.Entry) string {
	var values string
	if entry.Values != nil {
		values = "listed(" + list(spell(entry.Values, prologValue)) + ")"
	} else {
		offset, factor, divisor := scale(entry)
		values = fmt.Sprintf("scaled(%d, %d, %d)", offset, factor, divisor)
	}
	return fmt.Sprintf("entry(%s, %s, %s, %s, %s)",
		prologValue(protocol.Text(entry.Path)), role(entry), p.literal(entry.Present), p.names.of(entry.Var), values)
}

// role says in which round the runtime's search gives a path its value.
func role(entry *paths.Entry) string {
	switch {
	case inProduct(entry):
		return "product"
	case entry.Kind == paths.Variable || entry.Kind == paths.Count:
		return "process"
	case entry.Kind == paths.Start:
		return "start"
	default:
		return "outcome"
	}
}

// prologValue writes a string, an atom for a Boolean, or an exact number.
func prologValue(value protocol.Value) string {
	if value.Kind() == protocol.String {
		return escaped(value.String(), `\x%x\`)
	}
	if n, isNumber := expr.NumberOf(value); isNumber && !n.IsInt() {
		return fmt.Sprintf("%dr%d", n.Numerator(), n.Denominator())
	}
	return value.String()
}
