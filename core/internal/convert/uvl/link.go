package uvl

import (
	"encoding/json"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// unit is a file with the names that it can see.
type unit struct {
	*file
	features map[string]*feature
	// imported maps an alias to its file, once that is grafted on the tree.
	imported map[string]*unit
	// prefix goes before each name in the model, and chain lists the files that
	// led here, this one last.
	prefix string
	chain  []string
}

type linker struct {
	options     Options
	report      *draft.Report
	constraints []*term
	// These count toward the limits.
	files, size, features, summed int
}

// load parses a file, grafts on what it imports and resolves its constraints.
func (l *linker) load(source string, via *draft.Inclusion, prefix string, chain []string) *unit {
	parsed := parse(source, via, l.report)
	if parsed == nil {
		return nil
	}
	u := &unit{parsed, map[string]*feature{}, map[string]*unit{}, prefix, chain}
	l.declare(u, &u.root)
	if l.report.Failed() {
		return nil
	}
	for _, line := range u.imports {
		if u.imported[line.alias] == nil {
			l.report.Warnf(line.path.at, "%s is left out, since no feature of the tree names its root", text.Quote(line.path.String()))
		}
	}
	for _, constraint := range u.constraints {
		l.resolve(u, constraint)
	}
	l.constraints = append(l.constraints, u.constraints...)
	return u
}

// declare enters the names of a subtree, and puts each imported root in the
// place of the line that names it.
func (l *linker) declare(u *unit, slot **feature) {
	f := *slot
	name := f.name.String()
	if l.features++; l.features > maxFeatures {
		if l.features == maxFeatures+1 {
			l.report.Errorf(f.name.at, "a model may have at most %d features", maxFeatures)
		}
		return
	}
	if earlier := u.features[name]; earlier != nil {
		l.report.Errorf(f.name.at, "the feature %s is already declared on line %d", text.Quote(name), earlier.name.at.Line)
		return
	}
	u.features[name], f.source = f, u.prefix+name
	for _, g := range f.groups {
		for i := range g.members {
			l.declare(u, &g.members[i])
		}
	}
	if len(f.name.steps) > 1 {
		*slot = l.graft(u, f)
		u.features[name] = *slot
	}
}

func (l *linker) graft(u *unit, stub *feature) *feature {
	last := len(stub.name.steps) - 1
	alias := strings.Join(stub.name.steps[:last], ".")
	index := slices.IndexFunc(u.imports, func(line importLine) bool { return line.alias == alias })
	if index < 0 {
		l.report.Errorf(stub.name.at, "nothing is imported as %s; a name with a dot needs double quotes", text.Quote(alias))
		return stub
	}
	inner := l.open(u, u.imports[index])
	if inner == nil {
		return stub
	}
	root := inner.root
	if root.name.String() != stub.name.steps[last] {
		l.report.Errorf(stub.name.at, "only the root of %s can stand in the tree, and that is %s",
			text.Quote(alias), text.Quote(root.name.String()))
		return stub
	}
	u.imported[alias] = inner
	if stub.copies != nil {
		root.copies = stub.copies
	}
	root.groups = append(root.groups, stub.groups...)
	root.attributes = slices.DeleteFunc(root.attributes, func(m draft.Member) bool { return stub.attribute(m.Key) != nil })
	root.attributes = append(root.attributes, stub.attributes...)
	return root
}

// open loads an imported file, which lies at or below its importer's folder.
func (l *linker) open(u *unit, line importLine) *unit {
	name := strings.Join(line.path.steps, "/") + ".uvl"
	if len(u.chain) > 0 {
		name = path.Join(path.Dir(u.chain[len(u.chain)-1]), name)
	}
	refuse := func(format string, arguments ...any) *unit {
		l.report.Errorf(line.path.at, "cannot import %s: "+format, append([]any{text.Quote(name)}, arguments...)...)
		return nil
	}
	l.files++
	switch {
	case l.options.Files == nil:
		return refuse("there is no folder to read it from; run \"prodproc import\" on the file")
	case slices.Contains(u.chain, name):
		return refuse("it imports itself")
	case l.files > maxFiles:
		return refuse("a model may import at most %d files", maxFiles)
	}
	source, err := draft.ReadFile(l.options.Files, name, l.report)
	if err != nil {
		return refuse("%v", err)
	}
	if l.size += len(source); l.size > draft.MaxFileSize {
		return refuse("the imported files may have at most %d MiB in all", draft.MaxFileSize>>20)
	}
	via := &draft.Inclusion{File: name, At: line.path.at}
	return l.load(source, via, u.prefix+line.alias+".", append(slices.Clip(u.chain), name))
}

// find returns the feature that some steps start with, and the steps after it.
func (u *unit) find(steps []string) (*feature, []string) {
	for split := 1; split < len(steps) && len(u.imported) > 0 && split <= maxNesting; split++ {
		if inner := u.imported[strings.Join(steps[:split], ".")]; inner != nil {
			return inner.find(steps[split:])
		}
	}
	return u.features[steps[0]], steps[1:]
}

func (l *linker) resolve(u *unit, t *term) {
	switch t.operator {
	case referenceLeaf:
		l.resolveReference(u, t)
	case "sum", "avg":
		l.resolveAggregate(u, t)
	case "len":
		l.report.Errorf(t.at, "len has no counterpart, since no rule of a model reads a text")
	case "floor", "ceil":
		if len(t.operands) != 1 {
			l.report.Errorf(t.at, "%s takes one number", t.operator)
		}
	}
	for _, operand := range t.operands {
		l.resolve(u, operand)
	}
}

func (l *linker) resolveReference(u *unit, t *term) {
	if l.report.Full() {
		return
	}
	f, rest := u.find(t.name.steps)
	if f == nil {
		l.report.Errorf(t.at, "there is no feature %s%s", text.Quote(t.name.String()),
			text.DidYouMean(text.Closest(t.name.steps[0], slices.Sorted(maps.Keys(u.features)))))
		return
	}
	t.feature = f
	attributes := f.attributes
	for _, key := range rest {
		if t.value = attributes.Get(key); t.value == nil {
			l.report.Errorf(t.at, "%s has no attribute %s", text.Quote(f.source), text.Quote(key))
			return
		}
		attributes, _ = t.value.(draft.Object)
	}
}

// resolveAggregate reads sum(Attribute), sum(IntegerFeature) and, since tools
// disagree on the order, both sum(Feature, Attribute) and sum(Attribute, Feature).
func (l *linker) resolveAggregate(u *unit, t *term) {
	names := t.operands
	t.operands = nil
	if l.summed += l.features; l.summed > maxSummed {
		if !l.report.Failed() {
			l.report.Errorf(t.at, "there are too many sums and averages: their number times that of the features may be at most %d", maxSummed)
		}
		return
	}
	if len(names) < 1 || len(names) > 2 || slices.ContainsFunc(names, func(n *term) bool { return n.operator != referenceLeaf }) {
		l.report.Errorf(t.at, "%s takes an attribute's name, and may take a feature to start from", t.operator)
		return
	}
	for i, attribute := range names {
		t.feature, t.text = u.root, attribute.name.String()
		if len(names) == 2 {
			t.feature, _ = u.find(names[1-i].name.steps)
		}
		if t.feature != nil && l.isSummable(t, u.root) {
			return
		}
	}
	if f, rest := u.find(names[0].name.steps); f != nil && f.kind == "Integer" && len(rest) == 0 && len(names) == 1 {
		t.feature, t.text = f, ""
		return
	}
	l.report.Errorf(t.at, "%s finds no feature with an attribute %s", t.operator, text.Quote(names[0].name.String()))
}

// isSummable reports whether some feature has the attribute of an aggregate.
func (l *linker) isSummable(t *term, root *feature) (found bool) {
	root.walk(func(f *feature) {
		value := f.attribute(t.text)
		found = found || value != nil
		if _, isNumber := value.(json.Number); value != nil && !isNumber {
			l.report.Errorf(t.at, "%s needs numbers, but %s of %s is none", t.operator, text.Quote(t.text), text.Quote(f.source))
		}
	})
	return found
}
