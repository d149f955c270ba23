package verify

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/model"
)

// Broken is a soft rule with one binding under which it does not hold.
type Broken struct {
	Rule *model.SoftRule
	// Message is the rule's own, and empty if it has none.
	Message string
	// Scope is nil for the product's rules and the coupling.
	Scope   *Item
	Binding []*Item
	// Parts holds the paths of the scope and of the other items that the rule is
	// bound to, but for the process and for those above the scope.
	Parts []string
}

// Advice lists the broken soft rules in written order, and each in tree order.
func (w *World) Advice(language string) []Broken {
	var found []Broken
	for _, rule := range w.Model.SoftRules {
		check := func(scope *Item) {
			w.Bind(scope, rule.Steps, func(binding []*Item) {
				if r := w.judge(rule.Rule, frame{scope, binding}); r.trouble&unknown == 0 && (r.trouble != 0 || !r.True()) {
					found = append(found, Broken{rule, Translate(rule.Message, language), scope, slices.Clone(binding), w.partsOf(scope, binding)})
				}
			})
		}
		if rule.Scope == nil {
			check(nil)
			continue
		}
		w.eachItem(func(item *Item) {
			if item.Scope == rule.Scope {
				check(item)
			}
		})
	}
	return found
}

func (w *World) partsOf(scope *Item, binding []*Item) []string {
	paths := []string{}
	for _, item := range append([]*Item{scope}, binding...) {
		if item != nil && item != w.Process && !item.encloses(scope) && !slices.Contains(paths, item.Path) {
			paths = append(paths, item.Path)
		}
	}
	return paths
}

// encloses reports whether an item is strictly above another, which may be nil.
func (item *Item) encloses(inner *Item) bool {
	for ; inner != nil; inner = inner.Parent {
		if inner.Parent == item {
			return true
		}
	}
	return false
}
