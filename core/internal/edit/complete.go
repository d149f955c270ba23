package edit

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// Completion says what may stand at the caret.
type Completion struct {
	// Typed is the beginning of a word before the caret, which a candidate replaces.
	Typed      string      `json:"typed"`
	Candidates []Candidate `json:"candidates"`
}

// Candidate is a word as it is written, with a Kind such as "variable" or "function".
type Candidate struct {
	Text string `json:"text"`
	Kind string `json:"kind"`
}

// An unfinished expression has no tree, so these find what stands just before the
// caret. Whatever they find is handed to the loader to resolve.
const (
	namePattern      = "(?:[\\pL_][\\pL\\pN\\pM_]*|`[^`]+`)"
	referencePattern = `((?:\.\.)?` + namePattern + `(?:\[[^\]]*\])?(?:\.` + namePattern + `)*)`
)

var (
	beforeDot    = regexp.MustCompile(referencePattern + `\.$`)
	inMetaPath   = regexp.MustCompile(`\[[^\]]*$`)
	beforeValue  = regexp.MustCompile(referencePattern + `\s*(?:!?=|\sin\s*\{(?:\s*'(?:[^']|'')*'\s*,)*)\s*$`)
	afterOperand = regexp.MustCompile("([\\pL\\pN\\pM_]+|[)\\]}'`])\\s+$")
)

var (
	functions     = []string{"card", "sum", "count", "all", "any", "min", "max", "abs", "floor", "ceil", "round", "alldifferent"}
	openingWords  = []string{"not", "if", "true", "false"}
	joiningWords  = []string{"and", "or", "in", "mod", "then", "else"}
	extents       = []string{"from_start_to_end", "after_start", "after_end", "before_start", "before_end", "always"}
	formulaKeys   = []string{"rule", "is", "price", "duration", "when", "initial", "amount", "count", "thickness", "color"}
	formulaLists  = []string{"rules", "coupling", "columns", "uses", "at", "size", "to", "step"}
	activityTimes = []string{"start", "end", "duration"}
)

// Complete lists what may follow before in the string at a pointer.
func Complete(source, pointer, before string) Completion {
	none := Completion{Candidates: []Candidate{}}
	root, _ := jsontree.Parse(source, func() {})
	if root == nil {
		return none
	}
	c := caret{source, follow(root, pointer)}
	if c.way.up(0).Kind() != jsontree.String || c.way.key(1) == "attributes" {
		return none
	}
	if names := c.plainNames(); names != nil {
		return Completion{before, names}
	}
	if !slices.Contains(formulaKeys, c.way.key(0)) && !slices.Contains(formulaLists, c.way.key(1)) && !c.namesWork() {
		return none
	}
	typed := unfinishedWord(before)
	return Completion{typed, append(none.Candidates, c.candidates(strings.TrimSuffix(before, typed), typed)...)}
}

// caret is a string in a model's text.
type caret struct {
	source string
	way    trail
}

// plainNames completes the keys that hold one name and no expression.
func (c caret) plainNames() []Candidate {
	switch c.way.key(0) {
	case "root", "to", "for_each":
		return candidates("node", keysOf(c.nodes())...)
	case "resource":
		return candidates("resource", keysOf(c.way[0].Get("process").Get("resources"))...)
	case "extent":
		return candidates("keyword", extents...)
	}
	return nil
}

// namesWork reports whether the string is a shape's link to an activity.
func (c caret) namesWork() bool {
	return c.way.key(0) == "built_by" || c.way.key(0) == "during" || c.way.key(1) == "during"
}

func (c caret) candidates(head, typed string) []Candidate {
	var values []Candidate
	if subject := beforeValue.FindStringSubmatch(head); subject != nil {
		values = valuesOf(c.resolve(subject[1]))
	}
	owner, operand := beforeDot.FindStringSubmatch(head), afterOperand.FindStringSubmatch(head)
	switch {
	case strings.HasPrefix(typed, "'"):
		return values
	case typed != "" && typed[0] >= '0' && typed[0] <= '9':
		return nil
	case strings.HasSuffix(head, ".."):
		return names("node", c.nodes())
	case owner != nil:
		return c.below(owner[1])
	case strings.HasSuffix(head, "."):
		return nil
	case inMetaPath.MatchString(head):
		return c.labels()
	case c.namesWork():
		return names("activity", c.way[0].Get("process").Get("activities"))
	case operand != nil && !takesOperand(operand[1]):
		return c.operators()
	}
	return slices.Concat(values, c.inScope(), candidates("function", functions...), candidates("keyword", openingWords...))
}

// takesOperand reports whether a word is one that an operand must follow.
func takesOperand(word string) bool {
	return word == "not" || word == "if" || slices.Contains(joiningWords, word) || slices.Contains(relations(expr.PrecededBy), word)
}

func relations(last expr.Relation) []string {
	var words []string
	for relation := range last + 1 {
		words = append(words, relation.String())
	}
	return words
}

func (c caret) operators() []Candidate {
	words := candidates("keyword", joiningWords...)
	if c.seesProcess() {
		words = append(words, candidates("relation", relations(expr.IsAbsent)...)...)
	}
	return words
}

func (c caret) seesProcess() bool { return c.way[1].Key != "product" }

func (c caret) nodes() *jsontree.Value { return c.way[0].Get("product").Get("nodes") }

// inScope lists the names that a reference can begin with, the nearest first.
func (c caret) inScope() []Candidate {
	var found []Candidate
	for level := 1; level < len(c.way)-1; level++ {
		scope, holder := c.way.up(level), c.way.key(level+1)
		switch {
		case level == 1 && holder == "activities" && c.way.key(0) == "when": // It is read outside its activity.
		case level == 2 && holder == "edges" && c.way.key(1) == "step": // It is read in the child.
			return c.withNodes(members(c.target(scope)))
		case holder == "activities":
			found = slices.Concat(found, members(scope), candidates("time", activityTimes...))
		case holder == "nodes" || level == len(c.way)-2:
			found = append(found, members(scope)...)
		}
	}
	if c.seesProcess() {
		found = append(found, candidates("keyword", "process", "total")...)
	}
	return c.withNodes(found)
}

func (c caret) withNodes(found []Candidate) []Candidate {
	return distinct(append(found, names("node", c.nodes())...))
}

func (c caret) labels() []Candidate {
	var found []Candidate
	for _, node := range c.nodes().Children() {
		found = append(found, names("edge", node.Get("edges"))...)
	}
	return distinct(found)
}

// below lists what may follow a reference and a dot.
func (c caret) below(reference string) []Candidate {
	switch {
	case reference == "total" && c.seesProcess():
		return candidates("total", "price", "time")
	case reference == "process" && c.seesProcess():
		return members(c.way[0].Get("process"))
	}
	way := c.resolve(reference)
	switch declaration := way.up(0); way.key(1) {
	case "variables":
		return names("attribute", item(declaration.Get("values"), 0).Get("attributes"))
	case "edges":
		return members(c.target(declaration))
	case "activities":
		return append(members(declaration), candidates("time", activityTimes...)...)
	default:
		return members(declaration)
	}
}

func (c caret) target(edge *jsontree.Value) *jsontree.Value {
	return c.nodes().Get(edge.Get("to").Text())
}

// resolve asks the loader what a reference would stand for, if it alone stood at the caret.
func (c caret) resolve(reference string) trail {
	at := c.way.up(0)
	probe := inspect(apply(c.source, []splice{replaceValue(at, reference)}))
	tree, _ := expr.Parse(reference)
	if tree == nil {
		return nil
	}
	declaration := probe.reads(at, tree, 0)
	if declaration == nil {
		return nil
	}
	way, _ := probe.find(declaration.Pointer())
	return way
}

func valuesOf(variable trail) []Candidate {
	var found []Candidate
	for _, option := range variable.up(0).Get("values").Children() {
		if option.Kind() == jsontree.Object {
			option = option.Get("value")
		}
		if option.Kind() == jsontree.String {
			found = append(found, Candidate{expr.StringValue(option.Text()).String(), "value"})
		}
	}
	return found
}
