package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// domains sets our exact domains beside clingo's brave consequences, click by click.
func (b *bench) domains(s subject) {
	model := s.read(b)
	steps := b.walk(s, load(model), b.some(24))
	e := b.newWorker()
	defer e.close()
	ours := repeat(e, load(model), steps)
	require(ours.unfinished == 0, "%d clicks did not reach exact domains", ours.unfinished)
	line := func(whole, solving, gain any) {
		b.report("Exact domains after a click (median / 95th percentile)", "Model", s.name, "ProdProc", ours.exact,
			"clingo, whole call", whole, "clingo, solving", solving, "Faster by", gain, "Our memory", e.health().Memory)
	}
	if whole, solving, failure := b.askClingo(newProgram(model), ours.states); failure != "" {
		line("fails: "+failure, "–", "–")
	} else {
		line(whole, solving.median(), ratio(whole.median(), ours.exact.median()))
	}
}

// askClingo has clingo work out each state, and checks that it agrees. The first
// is asked for twice, to warm it up.
func (b *bench) askClingo(p *program, states []*protocol.State) (whole, solving sample, failure string) {
	for _, state := range slices.Concat(states[:1], states) {
		result := call[struct {
			Whole, Solving millis
			Atoms          []string
			Failure        string
		}](b.browser(), "clingo", b.browser().publish(p.under(state.Choices)))
		if result.Failure != "" {
			return nil, nil, result.Failure
		}
		p.compare(state, result.Atoms)
		whole, solving = append(whole, result.Whole), append(solving, result.Solving)
	}
	return whole[1:], solving[1:], ""
}

// program is a model of one node as a ground logic program in clingo's own
// intermediate format, which spares clingo the parsing and the grounding.
type program struct {
	text  bytes.Buffer
	atoms int
	// literals holds the atom of each value of each variable.
	literals map[string]map[protocol.Value]int
}

type sourceRule struct {
	Rule               string
	Columns            []string
	Allowed, Forbidden [][]protocol.Value
}

func newProgram(model []byte) *program {
	var source struct {
		Product struct {
			Root  string
			Nodes map[string]struct {
				Variables map[string]struct{ Values []protocol.Value }
				Rules     []json.RawMessage
			}
		}
	}
	check(json.Unmarshal(model, &source))
	root, p := source.Product.Nodes[source.Product.Root], &program{literals: map[string]map[protocol.Value]int{}}
	for _, name := range slices.Sorted(maps.Keys(root.Variables)) {
		p.declare(name, root.Variables[name].Values)
	}
	for _, text := range root.Rules {
		var rule sourceRule
		if json.Unmarshal(text, &rule.Rule) != nil {
			check(json.Unmarshal(text, &rule))
		}
		if rule.Columns != nil {
			p.table(rule)
		} else {
			p.featureRule(rule.Rule)
		}
	}
	return p
}

func (p *program) newAtom() int {
	p.atoms++
	return p.atoms
}

// counted writes a list after its length.
func counted(numbers []int) string {
	return strings.Trim(fmt.Sprint(append([]int{len(numbers)}, numbers...)), "[]")
}

func negated(literals []int) (opposite []int) {
	for _, literal := range literals {
		opposite = append(opposite, -literal)
	}
	return opposite
}

// never forbids that all of the literals hold.
func (p *program) never(literals ...int) { fmt.Fprintln(&p.text, "1 0 0 0", counted(literals)) }

func (p *program) atMostOne(atoms []int) {
	fmt.Fprint(&p.text, "1 0 0 1 2 ", len(atoms))
	for _, atom := range atoms {
		fmt.Fprint(&p.text, " ", atom, " 1")
	}
	p.text.WriteByte('\n')
}

// declare adds a variable, which is a Boolean if it lists no values.
func (p *program) declare(name string, values []protocol.Value) {
	p.literals[name] = map[protocol.Value]int{}
	var atoms []int
	for _, value := range values {
		atoms = append(atoms, p.newAtom())
		p.literals[name][value] = p.atoms
	}
	if values == nil {
		atoms = []int{p.newAtom()}
		p.literals[name] = map[protocol.Value]int{protocol.Bool(true): p.atoms, protocol.Bool(false): -p.atoms}
		fmt.Fprintln(&p.text, "4", len(label(-p.atoms)), label(-p.atoms), 1, -p.atoms)
	} else {
		p.never(negated(atoms)...)
		p.atMostOne(atoms)
	}
	fmt.Fprintln(&p.text, "1 1", counted(atoms), "0 0")
	for _, atom := range atoms {
		fmt.Fprintln(&p.text, "4", len(label(atom)), label(atom), 1, atom)
	}
}

func label(literal int) string { return "a(" + strconv.Itoa(literal) + ")" }

func (p *program) table(rule sourceRule) {
	cells := func(row []protocol.Value) (atoms []int) {
		for column, value := range row {
			atoms = append(atoms, p.literals[rule.Columns[column]][value])
		}
		return atoms
	}
	for _, row := range rule.Forbidden {
		p.never(cells(row)...)
	}
	if rule.Forbidden == nil {
		listed := p.newAtom()
		for _, row := range rule.Allowed {
			fmt.Fprintln(&p.text, "1 0 1", listed, 0, counted(cells(row)))
		}
		p.never(-listed)
	}
}

// featureRule adds a rule in one of the forms that a plain feature model imports to.
func (p *program) featureRule(rule string) {
	features := func(text, separator string) (atoms []int) {
		for name := range strings.SplitSeq(text, separator) {
			require(p.literals[name] != nil, "the rule %q has no form that is known here", rule)
			atoms = append(atoms, p.literals[name][protocol.Bool(true)])
		}
		return atoms
	}
	someExactlyWith := func(children []int, parent int) {
		p.never(append(negated(children), parent)...)
		for _, child := range children {
			p.never(child, -parent)
		}
	}
	if both, ok := strings.CutPrefix(rule, "not ("); ok {
		p.never(features(strings.TrimSuffix(both, ")"), " and ")...)
	} else if parent, children, ok := strings.Cut(rule, " <-> "); ok {
		someExactlyWith(features(children, " or "), features(parent, " ")[0])
	} else if children, parent, ok := strings.Cut(rule, " = "); ok {
		someExactlyWith(features(children, " + "), features(parent, " ")[0])
		p.atMostOne(features(children, " + "))
	} else {
		atoms := features(rule, " -> ")
		atoms[len(atoms)-1] *= -1
		p.never(atoms...)
	}
}

// under returns the whole program with some choices.
func (p *program) under(choices []protocol.Choice) []byte {
	text := append([]byte("asp 1 0 0\n"), p.text.Bytes()...)
	for _, choice := range choices {
		text = fmt.Appendln(text, "1 0 0 0 1", -p.literals[choice.Path][choice.Value])
	}
	return append(text, "0\n"...)
}

// compare checks the unchosen variables. For a chosen one, clingo gives no alternatives.
func (p *program) compare(state *protocol.State, atoms []string) {
	brave := map[string]bool{}
	for _, atom := range atoms {
		brave[atom] = true
	}
	for path, literals := range p.literals {
		for value, literal := range literals {
			offered := slices.Contains(state.Variables[path].Values, value)
			require(offered == brave[label(literal)] || isChosen(state, path), "we and clingo differ on %s = %s under %v", path, value, state.Choices)
		}
	}
}
