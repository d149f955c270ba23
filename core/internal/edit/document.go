// Package edit answers an editor's questions about a model's text: what a rename
// must change ([Rename]), what refers to a declaration ([References]), what may
// stand at the caret ([Complete]) and which activities the rules relate ([Survey]).
//
// It resolves no name itself. [model.Inspect] says which declaration each name
// stands for, and does so for a faulty model too; this package reads those
// mentions. Declarations are named by JSON Pointer. An edit splices the text, so
// all that it does not touch stays as it was written.
package edit

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// document is an inspected text. A JSON value is known by the offset of its start.
type document struct {
	text        string
	model       *model.Model
	mentions    []model.Mention
	diagnostics []protocol.Diagnostic
	// declarations maps each place where a name is written to what it stands for.
	declarations map[spot]*jsontree.Value
}

// spot is a place in the text of the JSON string that starts at source.
type spot struct{ source, offset int }

func spotOf(mention model.Mention) spot { return spot{mention.Source.Start, mention.Span.Start} }

func inspect(source string) *document {
	d := &document{text: source, declarations: map[spot]*jsontree.Value{}}
	d.model, d.mentions, d.diagnostics = model.Inspect([]byte(source), nil)
	if d.model != nil {
		d.dropImpossibleLabels()
	}
	for _, mention := range d.mentions {
		if !mention.InKey {
			d.declarations[spotOf(mention)] = mention.Declaration
		}
	}
	return d
}

// declared returns what a name in an expression stands for, or nil.
func (d *document) declared(source *jsontree.Value, name expr.Segment) *jsontree.Value {
	return d.declarations[spot{source.Start, name.Span.Start}]
}

func (d *document) errors() []protocol.Diagnostic {
	return slices.DeleteFunc(slices.Clone(d.diagnostics), func(fault protocol.Diagnostic) bool { return fault.Severity != "error" })
}

// find returns the way to the value at a pointer.
func (d *document) find(pointer string) (trail, error) {
	if d.model == nil {
		return nil, errors.New("the text is not a well-formed model")
	}
	if way := follow(d.model.Source, pointer); way != nil {
		return way, nil
	}
	return nil, errors.New("the model has nothing at " + pointer)
}

// trail holds the values from the top of a document down to one of them.
type trail []*jsontree.Value

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// follow returns nil if there is no value at the pointer.
func follow(root *jsontree.Value, pointer string) trail {
	way := trail{root}
	for _, step := range strings.Split(pointer, "/")[1:] {
		holder := way.up(0)
		next := holder.Get(pointerEscapes.Replace(step))
		if index, err := strconv.Atoi(step); err == nil && holder.Kind() == jsontree.Array {
			next = item(holder, index)
		}
		if next == nil {
			return nil
		}
		way = append(way, next)
	}
	return way
}

func item(list *jsontree.Value, index int) *jsontree.Value {
	for child := range list.Each(new(jsontree.Value)) {
		if child.Index == index {
			return child
		}
	}
	return nil
}

// up returns the value so many levels above the last, or nil above the top.
func (t trail) up(levels int) *jsontree.Value {
	if levels >= len(t) {
		return nil
	}
	return t[len(t)-1-levels]
}

// key returns the key of the value so many levels above the last, if it has one.
func (t trail) key(levels int) string {
	if value := t.up(levels); value != nil {
		return value.Key
	}
	return ""
}

// splice puts text in the place of the bytes from start to end.
type splice struct {
	start, end int
	text       string
}

func replaceKey(member *jsontree.Value, key string) splice {
	return splice{member.KeyStart, member.KeyEnd, quote(key)}
}

func replaceValue(value *jsontree.Value, content string) splice {
	return splice{value.Start, value.End, quote(content)}
}

// replaceSpan changes a stretch of a string's text, which may be written with escapes.
func replaceSpan(source *jsontree.Value, span expr.Span, content string) splice {
	quoted := quote(content)
	return splice{source.Offset(span.Start), source.Offset(span.End), quoted[1 : len(quoted)-1]}
}

// quote writes a JSON string as a person would, with < and > as they are.
func quote(content string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(content) // Any string can be encoded.
	return strings.TrimSuffix(quoted.String(), "\n")
}

// ordered sorts splices by place and drops the repeated ones.
func ordered(splices []splice) []splice {
	slices.SortFunc(splices, func(a, b splice) int { return cmp.Compare(a.start, b.start) })
	return slices.Compact(splices)
}

// apply makes splices that are [ordered].
func apply(source string, splices []splice) string {
	var result strings.Builder
	done := 0
	for _, change := range splices {
		result.WriteString(source[done:change.start])
		result.WriteString(change.text)
		done = change.end
	}
	return result.String() + source[done:]
}

// parse returns the tree of an expression, which is empty if it has no tree.
func parse(source *jsontree.Value) *expr.Expr {
	if isTemplate(source) {
		return parseTemplate(source.Text())
	}
	if tree, _ := expr.Parse(source.Text()); tree != nil {
		return tree
	}
	return &expr.Expr{}
}

// isTemplate reports whether a string is an article number with expressions in it.
// The amount that an activity uses of a resource may have the same key.
func isTemplate(source *jsontree.Value) bool {
	return source.Key == "sku" && !strings.HasSuffix(source.Pointer(), "/uses/sku")
}

// parseTemplate returns an empty tree with the expressions of a template below it.
func parseTemplate(source string) *expr.Expr {
	all := &expr.Expr{}
	pieces, _ := expr.ParseTemplate(source)
	for _, piece := range pieces {
		if piece.Tree != nil {
			all.Args = append(all.Args, piece.Tree)
		}
	}
	return all
}
