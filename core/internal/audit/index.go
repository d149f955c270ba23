package audit

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// index finds declarations by their scope and their name as a path writes it.
type index struct {
	model   *model.Model
	members map[member]*declaration
}

type member struct {
	scope *model.Scope
	name  string
}

func newIndex(m *model.Model) index {
	x := index{m, map[member]*declaration{}}
	for _, node := range m.Nodes {
		x.addVariables(&node.Scope, expr.QuoteName(node.Name))
		for _, edge := range node.Edges {
			x.add(&node.Scope, expr.QuoteName(node.Name), &declaration{Named: &edge.Named, edge: edge, domain: &edge.Card})
		}
	}
	x.addActivity(&m.Process.Activity, "process")
	return x
}

func (x index) add(scope *model.Scope, title string, d *declaration) {
	d.title = expr.JoinPath(title, d.Name)
	x.members[member{scope, expr.QuoteName(d.Name)}] = d
}

func (x index) addVariables(scope *model.Scope, title string) {
	for _, variable := range scope.Variables {
		d := &declaration{Named: &variable.Named, variable: variable, domain: &variable.Domain}
		if variable.Is != nil {
			d.domain = &booleans
		}
		x.add(scope, title, d)
	}
}

func (x index) addActivity(outer *model.Activity, title string) {
	x.addVariables(&outer.Scope, title)
	for _, activity := range outer.Activities {
		d := &declaration{Named: &activity.Named, activity: activity, domain: &activity.Card}
		if activity.ForEach != nil {
			d.domain = &counts
		}
		x.add(&outer.Scope, title, d)
		x.addActivity(activity, d.title)
	}
}

func (x index) find(path string) (d *declaration) {
	scope := &x.model.Root.Scope
	if rest, ok := strings.CutPrefix(path, "process."); ok {
		scope, path = &x.model.Process.Scope, rest
	}
	for _, name := range names(path) {
		if d = x.members[member{scope, name}]; d.edge != nil {
			scope = &d.edge.To.Scope
		} else if d.activity != nil {
			scope = &d.activity.Scope
		}
	}
	return d
}

// names splits a path at its dots, and leaves out what stands in square brackets.
func names(path string) (found []string) {
	var name strings.Builder
	depth, quoted := 0, false
	for _, r := range path {
		quoted = quoted != (r == '`')
		switch {
		case !quoted && r == '[':
			depth++
		case !quoted && r == ']':
			depth--
		case depth > 0:
		case !quoted && r == '.':
			found = append(found, name.String())
			name.Reset()
		default:
			name.WriteRune(r)
		}
	}
	return append(found, name.String())
}
