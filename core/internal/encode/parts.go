package encode

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/paths"
)

// Parts numbers the parts from the root, which is 0. It returns the parent of each, and
// the part of each variable and cardinality that is free to choose, and of the start of
// each task that is done for a part.
func (u *Unrolled) Parts() (parents []int, partOf map[flat.Var]int) {
	numbers, partOf := map[*item]int{}, map[flat.Var]int{}
	for _, it := range u.encoder.tree {
		if it.node == nil {
			continue
		}
		numbers[it], parents = len(parents), append(parents, numbers[it.parent])
		for _, c := range it.variables {
			if entry := &u.Entries[c.entry]; entry.Kind == paths.Variable {
				partOf[entry.Var] = numbers[it]
			}
		}
		for _, s := range it.slots {
			partOf[s.code] = numbers[it]
		}
	}
	for _, it := range u.encoder.tree {
		if it.activity != nil && it.part != nil {
			partOf[u.Problem.Tasks[it.task].Start] = numbers[it.part]
		}
	}
	return parents, partOf
}
