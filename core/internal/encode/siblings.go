package encode

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/paths"
)

// Siblings are two parts along one edge, or two instances of one activity, that can
// change places in any instance of the model. No expression tells them apart by their
// numbers.
type Siblings struct {
	// First and Second hold variables of their own, in the same order.
	First, Second []flat.Var
	// Present holds when the second exists, and with it the first.
	Present flat.Lit
}

// Interchangeable returns the chains of siblings, pair by pair, that can change
// places without moving any of the pinned variables. Whatever instance there is, there
// is one with the same pinned values in which no First comes after its Second in
// lexicographic order.
func (u *Unrolled) Interchangeable(pinned map[flat.Var]bool) (pairs []Siblings) {
	fixed := u.encoder.immovable(pinned)
	for _, parent := range u.encoder.tree {
		for _, s := range parent.slots {
			var last *item
			for _, child := range s.children {
				if s.isEach || s.ordered || fixed[child] || child.activity != nil && child.activity.Sequential {
					continue
				}
				if last != nil {
					pairs = append(pairs, Siblings{u.sortKey(last), u.sortKey(child), child.present})
				}
				last = child
			}
		}
	}
	return pairs
}

// immovable returns the items that hold a pinned variable, or a part whose place
// in the tree is its place in a sequence of work, or gives an instance of a for_each its number.
func (e *encoder) immovable(pinned map[flat.Var]bool) map[*item]bool {
	fixed := map[*item]bool{}
	fix := func(it *item) {
		for ; it != nil && !fixed[it]; it = it.parent {
			fixed[it] = true
		}
	}
	for _, it := range e.tree {
		isPinned := false
		for _, v := range e.ownVariables(it) {
			isPinned = isPinned || pinned[v]
		}
		if isPinned {
			fix(it)
		}
		if isPinned || it.slot != nil && it.slot.isEach && (it.activity.Sequential || it.slot.ordered) {
			fix(it.part)
		}
	}
	return fixed
}

func (u *Unrolled) ownVariables(it *item) (variables []flat.Var) {
	if it.activity != nil && it.parent != nil {
		task := u.Problem.Tasks[it.task]
		variables = append(variables, task.Start, task.End, task.Duration)
	}
	for _, c := range it.variables {
		variables = append(variables, u.Entries[c.entry].Var)
	}
	for _, s := range it.slots {
		variables = append(variables, s.code)
	}
	return variables
}

// sortKey is an activity's start, or a part's decisions.
func (u *Unrolled) sortKey(it *item) (key []flat.Var) {
	if it.activity != nil {
		return []flat.Var{u.Problem.Tasks[it.task].Start}
	}
	for _, c := range it.variables {
		if entry := &u.Entries[c.entry]; entry.Kind == paths.Variable {
			key = append(key, entry.Var)
		}
	}
	for _, s := range it.slots {
		key = append(key, s.code)
	}
	return key
}
