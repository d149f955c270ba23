// Package uvl turns a feature model in the Universal Variability Language into
// a model.
//
// The lexer cuts a file into logical lines, and the parser builds the tree from
// their indentation. The linker grafts imported files on and resolves every
// name. The builder then writes one node for the root and one for each feature
// with a cardinality, whose copies become parts. Every other feature is a
// variable of the nearest such node, and groups and constraints become rules.
package uvl

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

// The limits on a feature model, its imports included.
const (
	maxFeatures    = 100_000
	maxTokens      = 1_000_000 // words and symbols in one file
	maxSummed      = 5_000_000 // features times the sums and averages that look through them
	maxDepth       = 200       // features within features
	maxNesting     = 100       // brackets and operators within a constraint
	maxFiles       = 1000      // imported files
	maxRuleLength  = 1 << 20   // bytes of one constraint, once rewritten
	maxRulesLength = 16 << 20
)

// DefaultIntegerLimit bounds an Integer feature that no constraint bounds.
const DefaultIntegerLimit = 1_000_000

// Options settle what UVL leaves open.
type Options struct {
	// Files is the folder that imports are read from. Nil refuses them.
	Files fs.FS
	// IntegerLimit replaces DefaultIntegerLimit when it is positive.
	IntegerLimit int64
	// MaxCopies stands for the * of a feature cardinality. Zero refuses it.
	MaxCopies int
}

// Detect reports whether text starts as a UVL file does.
func Detect(text string) bool {
	l := lexer{rest: text, report: &draft.Report{}}
	for l.rest != "" && !l.failed {
		tokens := l.line().tokens
		if first := tokens[0]; first.kind != endOfLine {
			isTable := slices.ContainsFunc(tokens, func(t token) bool { return t.is(",") || strings.Contains(t.text, ";") })
			return first.is("namespace") && !isTable || first.is(sections...) && len(tokens) == 2
		}
	}
	return false
}

// Import returns the model, or nil after reporting why there is none.
func Import(text string, options Options, report *draft.Report) draft.Object {
	l := linker{options: options, report: report}
	top := l.load(text, nil, "", nil)
	if top == nil {
		return nil
	}
	l.adopt(top.root)
	if report.Failed() {
		return nil
	}
	model := build(top, l.constraints, options, report)
	if report.Failed() {
		return nil
	}
	return model
}
