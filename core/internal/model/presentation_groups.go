package model

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// Field is a variable, an edge or, with neither set, a group's heading.
type Field struct {
	*Named
	Variable *Variable
	Edge     *Edge
	// Slot is the position of Edge among its node's edges.
	Slot int
	// Members are the fields under a heading or a variable.
	Members []*Field
}

// MaxGroupDepth bounds the nesting of groups, which views walk recursively.
const MaxGroupDepth = 100

var groupKeys = keys{"a group", []string{"label", "help", "group"}}

// grouping sorts the fields of one scope into their groups.
type grouping struct {
	*loader
	// heads holds the headings and the variables by normalised name.
	heads map[string]*Field
	// closed is set where the scope declares its headings.
	closed  bool
	parents map[*Field]*Field
	placed  map[*Field]bool
	top     []*Field
}

func (l *loader) readLayout(scope *Scope, edges []*Edge) {
	groups := scope.Source.Get("groups")
	g := grouping{loader: l, heads: map[string]*Field{}, closed: groups != nil, parents: map[*Field]*Field{}, placed: map[*Field]bool{}}
	var members []*Field
	for _, variable := range scope.Variables {
		members = append(members, &Field{Named: &variable.Named, Variable: variable})
		g.heads[text.Normalize(variable.Name)] = members[len(members)-1]
	}
	for slot, edge := range edges {
		members = append(members, &Field{Named: &edge.Named, Edge: edge, Slot: slot})
	}
	for _, field := range slices.Concat(g.readHeadings(groups), members) {
		l.noteLanguages(field.Named)
		g.findParent(field)
	}
	for _, field := range members {
		if !g.checkDepth(field) {
			return
		}
		g.place(field)
	}
	l.model.Presentation.Layouts[scope] = g.top
}

func (g *grouping) readHeadings(groups *jsontree.Value) []*Field {
	var headings []*Field
	for _, v := range g.declarations(groups) {
		named := g.named(v, g.object(v, groupKeys))
		if g.heads[text.Normalize(v.Key)] != nil {
			g.errorAtKey(v, text.Quote(v.Key)+" is a variable, which heads its group without being listed here", "")
			continue
		}
		headings = append(headings, &Field{Named: &named})
		g.heads[text.Normalize(v.Key)] = headings[len(headings)-1]
	}
	return headings
}

func (g *grouping) findParent(field *Field) {
	v := field.Source.Get("group")
	name, ok := g.string(v)
	if !ok || g.halted {
		return
	}
	key := text.Normalize(name)
	if g.heads[key] == nil && !g.closed && name != "" {
		g.heads[key] = &Field{Named: &Named{Name: name}}
	}
	head := g.heads[key]
	if head == nil {
		var names []string
		for _, candidate := range g.heads {
			names = append(names, candidate.Name)
		}
		slices.Sort(names)
		g.errorAtString(v, "there is no group or variable "+text.Quote(name)+" here", text.Closest(name, names))
		return
	}
	g.parents[field] = head
	g.mentionWhole(v, head.Source)
}

func (g *grouping) checkDepth(field *Field) bool {
	deepest := field
	for range MaxGroupDepth + 1 {
		if deepest = g.parents[deepest]; deepest == nil {
			return true
		}
	}
	for around, steps := g.parents[deepest], 0; around != nil && steps < len(g.parents); around, steps = g.parents[around], steps+1 {
		if around == deepest {
			g.errorAt(deepest.Source.Get("group"), "this puts "+text.Quote(deepest.Name)+" inside itself", "")
			return false
		}
	}
	g.errorAt(field.Source.Get("group"), "these groups nest deeper than the limit of "+strconv.Itoa(MaxGroupDepth), "")
	return false
}

// place appends a field to its group. A heading comes where its first member does.
func (g *grouping) place(field *Field) {
	if g.placed[field] {
		return
	}
	g.placed[field] = true
	parent := g.parents[field]
	if parent == nil {
		g.top = append(g.top, field)
		return
	}
	parent.Members = append(parent.Members, field)
	if parent.Variable == nil {
		g.place(parent)
	}
}
