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
	referencePattern = `((?:\.\.)?` + namePattern + `(?:\[[^\]]*\])?(?:\.` + namePattern + `(?:\[\d+\])?)*)`
)

var (
	beforeDot    = regexp.MustCompile(referencePattern + `\.$`)
	beforeGrid   = regexp.MustCompile(`\blookup\s*\(\s*$`)
	inBraces     = regexp.MustCompile(`(?:^|[^{])(?:\{\{)*\{((?:[^{}]|\{[^{}]*\})+(?:\{[^{}]*)?)?$`)
	inMetaPath   = regexp.MustCompile(`\[[^\]]*$`)
	beforeValue  = regexp.MustCompile(referencePattern + `\s*(?:!?=|\sin\s*\{(?:\s*'(?:[^']|'')*'\s*,)*)\s*$`)
	afterOperand = regexp.MustCompile("([\\pL\\pN\\pM_]+|[)\\]}'`])\\s+$")
)

var (
	openingWords  = []string{"not", "if", "true", "false"}
	joiningWords  = []string{"and", "or", "in", "mod", "then", "else"}
	extents       = []string{"from_start_to_end", "after_start", "after_end", "before_start", "before_end", "always"}
	formulaKeys   = []string{"rule", "is", "price", "duration", "when", "initial", "amount", "count", "thickness", "color", "quantity", "elapsed"}
	formulaLists  = []string{"rules", "coupling", "columns", "uses", "at", "size", "to", "step"}
	siblingWords  = []string{"position", "previous"}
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
	if c.way.up(0).Kind() != jsontree.String || c.way.key(1) == "attributes" || c.way.key(2) == "booked" {
		return none
	}
	if names := c.plainNames(); names != nil {
		return Completion{before, names}
	}
	if isTemplate(c.way.up(0)) {
		open := inBraces.FindStringSubmatch(before)
		if open == nil || c.way.key(2) != "nodes" {
			return none
		}
		before = open[1]
	} else if !slices.Contains(formulaKeys, c.way.key(0)) && !slices.Contains(formulaLists, c.way.key(1)) && !c.namesWork() {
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
	case "values":
		return candidates("list", keysOf(c.way[0].Get("lists"))...)
	case "grid":
		return candidates("grid", keysOf(c.way[0].Get("grids"))...)
	case "by":
		return distinct(variablesOfUsers(c.way[0].Get("process"), c.way.key(2)))
	case "extent":
		return candidates("keyword", extents...)
	}
	return nil
}

// variablesOfUsers lists the variables of the activities that use a resource.
func variablesOfUsers(parent *jsontree.Value, resource string) []Candidate {
	var found []Candidate
	for _, activity := range parent.Get("activities").Children() {
		if activity.Get("uses").Get(resource) != nil {
			found = append(found, candidates("variable", keysOf(activity.Get("variables"))...)...)
		}
		found = append(found, variablesOfUsers(activity, resource)...)
	}
	return found
}

// namesWork reports whether the string is a shape's link to an activity.
func (c caret) namesWork() bool {
	return c.way.key(0) == "built_by" || c.way.key(0) == "during" || c.way.key(1) == "during"
}

func (c caret) candidates(head, typed string) []Candidate {
	var values []Candidate
	if subject := beforeValue.FindStringSubmatch(head); subject != nil {
		values = c.valuesOf(c.resolve(subject[1]))
	}
	owner, operand := beforeDot.FindStringSubmatch(head), afterOperand.FindStringSubmatch(head)
	switch {
	case strings.HasPrefix(typed, "'"):
		return values
	case typed != "" && typed[0] >= '0' && typed[0] <= '9':
		return nil
	case beforeGrid.MatchString(head):
		return names("grid", c.way[0].Get("grids"))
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
	return slices.Concat(values, c.inScope(), candidates("function", expr.Functions()...), candidates("keyword", openingWords...))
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
