package decompose

import "github.com/prodproc/prodproc/core/internal/flat"

// narrowToBudget bounds what a child of the root may add to the cost: the most that the
// root allows, less the least that the other children add. Where they also meet in other
// sums, their least depends on this child, and it does nothing.
func (e *evaluation) narrowToBudget(p *part) {
	root, f := e.parts[0], &frame{sign: 1}
	var cost *sum
	allowed := int64(-1)
	for _, b := range e.branches(root, e.assumptions(root)) {
		children := e.tablesBelow(root, f, b)
		if children == nil {
			continue
		}
		if children.frame.cost == nil || len(children.frame.columns) > 0 || cost != nil && children.frame.cost != cost {
			return
		}
		cost = children.frame.cost
		most := e.minimise(root.kind, b.assumptions, root.engine.Term(root.index(cost.total)).Negated())
		left := -most.bound
		for i, t := range children.tables {
			if root.children[i] != p {
				left -= t.rows[0].cost
			}
		}
		allowed = max(allowed, left)
	}
	if cost == nil || e.stopped {
		return
	}
	// The parts below p add nothing negative, so its own contribution has this limit too.
	switch own := cost.contributions[p]; {
	case own == flat.Affine{} || allowed < 0:
	case own.Coefficient > 0:
		e.box[own.Var] = e.box[own.Var].within(interval{-Beyond, floorDivide(allowed-own.Offset, own.Coefficient)})
	default:
		e.box[own.Var] = e.box[own.Var].within(interval{-floorDivide(allowed-own.Offset, -own.Coefficient), Beyond})
	}
}

// floorDivide divides by a positive number.
func floorDivide(n, by int64) int64 {
	if n%by < 0 {
		return n/by - 1
	}
	return n / by
}
