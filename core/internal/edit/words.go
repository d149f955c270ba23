package edit

import (
	"slices"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// unfinishedWord returns the word, the open string or the open name in backticks that ends a text.
func unfinishedWord(before string) string {
	opened := -1
	for at := 0; at < len(before); at++ {
		switch c := before[at]; {
		case opened < 0 && (c == '\'' || c == '`'):
			opened = at
		case opened >= 0 && before[opened] == '\'' && strings.HasPrefix(before[at:], "''"):
			at++
		case opened >= 0 && c == before[opened]:
			opened = -1
		}
	}
	if opened >= 0 {
		return before[opened:]
	}
	inWord := func(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M) }
	return before[len(strings.TrimRightFunc(before, inWord)):]
}

var memberKinds = [][2]string{{"variables", "variable"}, {"edges", "edge"}, {"activities", "activity"}}

// members lists what a node, an activity or the process declares.
func members(scope *jsontree.Value) []Candidate {
	var found []Candidate
	for _, kind := range memberKinds {
		found = append(found, names(kind[1], scope.Get(kind[0]))...)
	}
	return found
}

// names lists an object's keys as expressions write them.
func names(kind string, object *jsontree.Value) []Candidate {
	var found []Candidate
	for _, key := range keysOf(object) {
		found = append(found, Candidate{expr.QuoteName(key), kind})
	}
	return found
}

func keysOf(object *jsontree.Value) []string {
	var keys []string
	for _, member := range object.Children() {
		if member.Key != "" && (!strings.HasPrefix(member.Key, "x-") || member.Kind() == jsontree.Object || object.Key == "lists" && member.Kind() == jsontree.Array) {
			keys = append(keys, member.Key)
		}
	}
	return keys
}

func candidates(kind string, words ...string) []Candidate {
	var found []Candidate
	for _, word := range words {
		found = append(found, Candidate{word, kind})
	}
	return found
}

// distinct keeps the first candidate of each text, which hides the others.
func distinct(found []Candidate) []Candidate {
	seen := map[string]bool{}
	return slices.DeleteFunc(found, func(candidate Candidate) bool {
		hidden := seen[candidate.Text]
		seen[candidate.Text] = true
		return hidden
	})
}
