package uvl

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// node gathers what belongs to the root, or to a feature with a cardinality.
type node struct {
	variables, edges draft.Object
	rules            draft.List
	prices           []formula
}

type builder struct {
	report *draft.Report
	ranges integerRanges
	// nodes maps a scope to its node, and scopes lists them as written.
	nodes   map[*feature]*node
	scopes  []*feature
	written int
}

func build(top *unit, constraints []*term, options Options, report *draft.Report) draft.Object {
	b := builder{
		report: report,
		ranges: inferRanges(constraints, cmp.Or(options.IntegerLimit, DefaultIntegerLimit)),
		nodes:  map[*feature]*node{nil: {}},
		scopes: []*feature{nil},
	}
	if top.root.copies == nil {
		b.rule(nil, selected(top.root, nil), top.root.source+" is the product itself.")
	}
	top.root.walk(b.feature)
	for _, constraint := range constraints {
		if !report.Full() && b.written <= maxRulesLength {
			b.constraint(constraint)
		}
	}
	root := top.root.variable
	if top.root.copies != nil {
		root = b.wrapperName()
	}
	var nodes draft.Object
	for _, scope := range b.scopes {
		name := root
		if scope != nil {
			name = scope.variable
		}
		nodes.Set(name, b.nodes[scope].object())
	}
	return draft.Of("prodproc", 1, "name", cmp.Or(top.namespace, top.root.source), "product", draft.Of("root", root, "nodes", nodes))
}

// wrapperName names the node above a root feature that has copies.
func (b *builder) wrapperName() string {
	taken := map[string]*feature{}
	for _, scope := range b.scopes[1:] {
		taken[scope.variable] = scope
	}
	return claim(taken, "Product", nil)
}

func (n *node) object() draft.Object {
	object := draft.Object{}
	object.SetAny("variables", n.variables)
	object.SetAny("edges", n.edges)
	object.SetAny("rules", n.rules)
	if len(n.prices) > 0 {
		object.Set("price", plus(n.prices...).text)
	}
	return object
}

func (b *builder) rule(scope *feature, rule formula, message string) {
	n := b.nodes[scope]
	switch {
	case rule == truth:
	case message == "":
		n.rules = append(n.rules, rule.text)
	default:
		n.rules = append(n.rules, draft.Of("rule", rule.text, "message", message))
	}
}

func (b *builder) feature(f *feature) {
	switch {
	case f.copies != nil:
		b.edge(f)
	case f.kind == "Boolean":
		b.declare(&b.nodes[f.home].variables, f, f.variable, draft.Of("type", "bool"))
	case f.selector != "":
		b.declare(&b.nodes[f.home].variables, f, f.selector, draft.Of("type", "bool"))
	}
	switch f.kind {
	case "Integer":
		b.integer(f)
	case "String":
		b.text(f)
	}
	if price, has := cmp.Or(f.attribute("Price"), f.attribute("price")).(json.Number); has {
		b.nodes[f.home].prices = append(b.nodes[f.home].prices, times(literal(string(price)), tally(f, f.home)))
	}
	for _, g := range f.groups {
		b.group(f, g)
	}
}

// declare adds the variable or the edge that stands for a feature, below that
// of its parent, with the source's spelling and attributes.
func (b *builder) declare(list *draft.Object, f *feature, name string, declaration draft.Object) {
	if name != f.source || !readsAsLabel(name) {
		declaration.Set("label", f.source)
	}
	if f.parent != nil && f.parent.copies == nil {
		declaration.Set("group", cmp.Or(f.parent.selector, f.parent.variable))
	}
	var others draft.Object
	described := false
	for _, attribute := range f.attributes {
		if text, isText := attribute.Value.(string); isText && text != "" && !described && isDescription(attribute.Key) {
			declaration.Set("help", text)
			described = true
		} else {
			others = append(others, attribute)
		}
	}
	declaration.SetAny("x-attributes", others)
	list.Set(name, declaration)
}

// declareValue adds the variable that holds a feature's number or text.
func (b *builder) declareValue(f *feature, declaration draft.Object) {
	variables := &b.nodes[f.home].variables
	if f.follows() {
		b.declare(variables, f, f.variable, declaration)
		return
	}
	declaration.Set("label", f.source)
	declaration.SetAny("group", f.selector)
	variables.Set(f.variable, declaration)
}

func (b *builder) text(f *feature) {
	declaration := draft.Of("type", "text")
	if isOn := selected(f, f.home); isOn != truth {
		declaration.Set("when", isOn.text)
	}
	b.declareValue(f, declaration)
}

// readsAsLabel reports whether a name is shown as it is written.
func readsAsLabel(name string) bool {
	return name[0] >= 'A' && name[0] <= 'Z' && strings.Trim(name[1:], "abcdefghijklmnopqrstuvwxyz ") == ""
}

func isDescription(key string) bool {
	return key == "featureDescription__" || strings.EqualFold(key, "description")
}

func (b *builder) edge(f *feature) {
	outer, size := f.outer(), *f.copies
	b.nodes[f], b.scopes = &node{}, append(b.scopes, f)
	if isAlways := f.mandatory && (f.parent == outer || f.parent.parent == nil); !isAlways {
		size.min = 0
		if f.copies.min > 1 {
			b.rule(outer, implies(selected(f, outer), compare(tally(f, outer), ">=", integer(f.copies.min))),
				fmt.Sprintf("%s comes at least %d times.", f.source, f.copies.min))
		}
	}
	var card any = size.min
	if size.max > size.min {
		card = draft.Of("min", size.min, "max", size.max)
	}
	b.declare(&b.nodes[outer].edges, f, f.variable, draft.Of("to", f.variable, "card", card))
}

func integer(n int) formula { return literal(strconv.Itoa(n)) }

func (b *builder) group(parent *feature, g *group) {
	scope := parent.home
	head := selected(parent, scope)
	members := make([]formula, len(g.members))
	for i, member := range g.members {
		members[i] = selected(member, scope)
		switch {
		case member.follows():
		case member.mandatory && (member.copies == nil || member.copies.min > 0):
			b.rule(scope, equivalent(head, members[i]), fmt.Sprintf("%s is a mandatory part of %s.", member.source, parent.source))
		case head != truth && g.kind != "or" && g.kind != "alternative":
			b.rule(scope, implies(members[i], head), fmt.Sprintf("%s needs %s.", member.source, parent.source))
		}
	}
	switch g.kind {
	case "or":
		b.rule(scope, equivalent(head, or(members...)), parent.source+" takes at least one of its options, and each needs it.")
	case "alternative":
		b.rule(scope, compare(plus(members...), "=", times(head, one)), parent.source+" takes exactly one of its alternatives, and each needs it.")
	case "":
		b.groupSize(parent, g.size, members)
	}
}

func (b *builder) groupSize(parent *feature, size interval, members []formula) {
	scope, count := parent.home, plus(members...)
	if size.min > 0 {
		b.rule(scope, implies(selected(parent, scope), compare(count, ">=", integer(size.min))),
			fmt.Sprintf("%s takes at least %d of its options.", parent.source, size.min))
	}
	if size.max != unbounded && size.max < len(members) {
		b.rule(scope, compare(count, "<=", integer(size.max)),
			fmt.Sprintf("%s takes at most %d of its options.", parent.source, size.max))
	}
}

func (b *builder) constraint(t *term) {
	scope := scopeOf(t)
	rule := (&translator{scope: scope, report: b.report}).condition(t)
	if b.written += len(rule.text); len(rule.text) > maxRuleLength || b.written > maxRulesLength {
		b.report.Errorf(t.at, "written out, a constraint may have at most %d MiB, and all together %d MiB", maxRuleLength>>20, maxRulesLength>>20)
		return
	}
	b.rule(scope, rule, "")
	if holds, isKnown := whenNothingIsSelected(t); scope != nil && isKnown && !holds {
		b.rule(nil, selected(scope, nil), fmt.Sprintf("The rule %s needs %s.", rule.text, scope.source))
	}
	t.walk(func(leaf *term) {
		if f := leaf.feature; leaf.operator == referenceLeaf && f.outer() != scope && f != scope && f.kind == "Boolean" {
			b.report.Warnf(leaf.at, "outside its copies, %s means that some copy of %s has it", text.Quote(f.source), text.Quote(f.outer().source))
		}
	})
}
