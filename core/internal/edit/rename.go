package edit

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
)

var (
	declarationKeys = []string{"nodes", "edges", "variables", "activities", "resources"}
	// catalogueKeys hold declarations at the top of a model only.
	catalogueKeys = []string{"lists", "grids", "charges"}
	// hideableWords mean something until a declaration takes their name.
	hideableWords = []string{"position", "previous", "subtotal"}
)

// Rename returns the text with a new name for the declaration, the listed string
// or the attribute at a pointer, in every place that refers to it. It refuses a
// name that would change what the model means.
func Rename(source, pointer, name string) (string, error) {
	d := inspect(source)
	way, err := d.find(pointer)
	if err != nil {
		return "", err
	}
	old, splices, err := d.plan(way, name)
	if err != nil {
		return "", err
	}
	splices = ordered(splices)
	renamed := inspect(apply(source, splices))
	if err := d.keepsMeaning(renamed, splices, name); err != nil {
		return "", err
	}
	if err := renamed.hides(old); err != nil {
		return "", err
	}
	return renamed.text, nil
}

// plan returns the old name, and the splices that replace it.
func (d *document) plan(way trail, name string) (old string, splices []splice, err error) {
	target := way.up(0)
	isString := target.Kind() == jsontree.String
	switch {
	case name == "":
		return "", nil, errors.New("a name cannot be empty")
	case isString && holderOf(way, 1) != nil:
		return target.Text(), d.renameValue(holderOf(way, 1), target.Text(), name), nil
	case isString && way.key(0) == "value" && holderOf(way, 2) != nil:
		return target.Text(), d.renameValue(holderOf(way, 2), target.Text(), name), nil
	case strings.Contains(name, "`"):
		return "", nil, errors.New("a name cannot hold a backtick")
	case slices.ContainsFunc(way.up(1).Children(), func(other *jsontree.Value) bool { return other.Start != target.Start && same(other.Key, name) }):
		return "", nil, errors.New("there is already a " + text.Quote(name) + " here")
	case way.key(1) == "attributes" && holderOf(way, 3) != nil:
		return target.Key, d.renameAttribute(holderOf(way, 3), target.Key, name), nil
	case slices.Contains(declarationKeys, way.key(1)) || len(way) == 3 && slices.Contains(catalogueKeys, way.key(1)):
		return target.Key, d.renameDeclaration(target, name), nil
	}
	return "", nil, errors.New("what stands at " + target.Pointer() + " has no name")
}

func (d *document) renameDeclaration(target *jsontree.Value, name string) []splice {
	var splices []splice
	renamed := d.sharingLabels(target)
	for _, declaration := range renamed {
		splices = append(splices, replaceKey(declaration, name))
	}
	for _, mention := range d.mentions {
		switch {
		case renamed[mention.Declaration.Start] == nil:
		case mention.InKey:
			splices = append(splices, replaceKey(mention.Source, name))
		case mention.InExpression:
			splices = append(splices, replaceSpan(mention.Source, mention.Span, written(name)))
		default:
			splices = append(splices, replaceSpan(mention.Source, mention.Span, name))
		}
	}
	return splices
}

// written puts backticks around the wildcard too, which a meta-path would misread.
func written(name string) string {
	if name == "_" {
		return "`_`"
	}
	return expr.QuoteName(name)
}

// group is a set of declarations, by the offsets at which they start.
type group map[int]*jsontree.Value

// gather returns a declaration with all that a chain of pairs links it to.
func gather(first *jsontree.Value, pairs [][2]*jsontree.Value) group {
	found := group{first.Start: first}
	for size := 0; size != len(found); {
		size = len(found)
		for _, pair := range pairs {
			if found[pair[0].Start] != nil || found[pair[1].Start] != nil {
				found[pair[0].Start], found[pair[1].Start] = pair[0], pair[1]
			}
		}
	}
	return found
}

// sharingLabels returns the target and what one written name stands for along with
// it: edges in a meta-path, or variables in a setup. They can only change together.
func (d *document) sharingLabels(target *jsontree.Value) group {
	var pairs [][2]*jsontree.Value
	for _, mention := range d.mentions {
		if other := d.declarations[spotOf(mention)]; !mention.InKey && other.Start != mention.Declaration.Start {
			pairs = append(pairs, [2]*jsontree.Value{mention.Declaration, other})
		}
	}
	return gather(target, pairs)
}

// keepsMeaning checks that every name still stands for what it did, and that
// the model has no more errors than it had.
func (d *document) keepsMeaning(renamed *document, splices []splice, name string) error {
	shift := shifter(splices)
	after := renamed.meanings(func(offset int) int { return offset })
	before := d.meanings(shift)
	known := map[string]bool{}
	for _, fault := range d.errors() {
		known[fault.Message] = true
	}
	for _, mention := range d.mentions {
		if at := shift(offsetOf(mention)); len(after[at]) > 0 && !slices.Equal(before[at], after[at]) {
			return fmt.Errorf("on line %d, %s would be taken for something else of that name", mention.Source.Place().Line, text.Quote(name))
		}
	}
	for _, mention := range renamed.mentions {
		if slices.Contains(hideableWords, name) && before[offsetOf(mention)] == nil {
			return fmt.Errorf("on line %d, %s already has a meaning, which this name would hide", mention.Source.Place().Line, text.Quote(name))
		}
	}
	if faults := renamed.errors(); len(faults) > len(d.errors()) {
		for _, fault := range faults {
			if !known[fault.Message] {
				return fmt.Errorf("line %d: %s", fault.Line, fault.Message)
			}
		}
	}
	return nil
}

// meanings maps the offset of each written name to those of its declarations.
func (d *document) meanings(shift func(int) int) map[int][]int {
	meanings := map[int][]int{}
	for _, mention := range d.mentions {
		at := shift(offsetOf(mention))
		meanings[at] = append(meanings[at], shift(mention.Declaration.Start))
	}
	return meanings
}

func offsetOf(mention model.Mention) int {
	if mention.InKey {
		return mention.Source.KeyStart
	}
	return mention.Source.Offset(mention.Span.Start)
}

// shifter returns a function that tells where [ordered] splices move an offset to.
func shifter(splices []splice) func(int) int {
	growth := make([]int, len(splices)+1)
	for i, change := range splices {
		growth[i+1] = growth[i] + len(change.text) - (change.end - change.start)
	}
	return func(offset int) int {
		return offset + growth[sort.Search(len(splices), func(i int) bool { return splices[i].start >= offset })]
	}
}

// hides returns an error if a fault may have kept a use of the old name from being seen.
func (d *document) hides(old string) error {
	if len(d.diagnostics) >= model.MaxDiagnostics {
		return errors.New("the model has too many faults for every reference to be found; mend some first")
	}
	for _, fault := range d.errors() {
		way, _ := d.find(fault.Pointer)
		if value := way.up(0); value.Kind() == jsontree.String && hasWord(value.Text(), old) {
			return fmt.Errorf("line %d has an error and may refer to %s; mend it first", fault.Line, text.Quote(old))
		}
	}
	return nil
}

func hasWord(source, word string) bool {
	separates := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if strings.ContainsFunc(word, separates) {
		return strings.Contains(source, word)
	}
	return slices.Contains(strings.FieldsFunc(source, separates), word)
}

// References returns the pointers of the JSON values that would lose their
// meaning if the declaration at a pointer, and all inside it, were deleted.
func References(source, pointer string) ([]string, error) {
	d := inspect(source)
	way, err := d.find(pointer)
	if err != nil {
		return nil, err
	}
	outlives := map[spot]bool{}
	for _, mention := range d.mentions {
		if !mention.InKey && !holds(way.up(0), mention.Declaration) {
			outlives[spotOf(mention)] = true
		}
	}
	var pointers []string
	listed := map[int]bool{}
	for _, mention := range d.mentions {
		lost := holds(way.up(0), mention.Declaration) && (mention.InKey || !outlives[spotOf(mention)])
		if lost && !holds(way.up(0), mention.Source) && !listed[mention.Source.Start] {
			listed[mention.Source.Start] = true
			pointers = append(pointers, mention.Source.Pointer())
		}
	}
	return pointers, nil
}
