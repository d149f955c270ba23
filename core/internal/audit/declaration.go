package audit

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// declaration is a variable, an edge or an activity, with all of its paths.
type declaration struct {
	*model.Named
	// title names it for people, as in Story.Height.
	title    string
	variable *model.Variable
	edge     *model.Edge
	activity *model.Activity
	domain   *model.Domain
	paths    []string

	// existing holds the paths that were looked at and may exist. Nothing outside
	// of left is possible on any of them, and all in it is unless pending is set.
	existing []string
	left     []stretch
	pending  bool
	// canBeZero is set on an edge or an activity that may have no instance.
	canBeZero bool
}

// stretch is some neighbouring values, by their positions in a domain.
type stretch struct{ first, last int64 }

// booleans is the domain of a derived condition, and counts that of a for_each.
var (
	booleans = model.Domain{Options: []model.Option{{Value: expr.BoolValue(false)}, {Value: expr.BoolValue(true)}}}
	counts   = model.Domain{Max: expr.Int(1 << 30), Step: expr.Int(1)}
)

// gather groups the paths of some kinds by their declarations.
func (a *auditor) gather(kinds ...paths.Kind) (all []*declaration) {
	index := newIndex(a.model)
	for i := range a.unrolled.Entries {
		if entry := &a.unrolled.Entries[i]; slices.Contains(kinds, entry.Kind) {
			d := index.find(entry.Path)
			if d.paths = append(d.paths, entry.Path); len(d.paths) == 1 {
				all = append(all, d)
			}
		}
	}
	return all
}

// survey works out which values are left to each declaration. The first of a
// thousand equal parts mostly shows all, so the others are looked at only if not.
func (a *auditor) survey(declarations []*declaration) []*declaration {
	a.lookAt(declarations, func(d *declaration) []string { return d.paths[:1] })
	a.lookAt(declarations, func(d *declaration) []string {
		if !d.pending && len(d.dead()) == 0 && (d.canBeZero || !d.hasCondition()) {
			return nil
		}
		return d.paths[1:]
	})
	return declarations
}

func (a *auditor) lookAt(declarations []*declaration, pathsOf func(*declaration) []string) {
	var paths []string
	var owners []*declaration
	for _, d := range declarations {
		for _, path := range pathsOf(d) {
			paths, owners = append(paths, path), append(owners, d)
		}
	}
	var domains []protocol.Domain
	a.inHalfTheTime(func() { domains, _ = a.session.Domains(paths...) }) // The paths are the encoder's own.
	for i, domain := range domains {
		owners[i].include(paths[i], domain)
	}
}

func (d *declaration) include(path string, domain protocol.Domain) {
	d.pending = d.pending || domain.Proof == protocol.ProofPending
	if len(domain.Values)+len(domain.Ranges) > 0 {
		d.existing = append(d.existing, path)
	}
	zero := protocol.Int(0)
	d.canBeZero = d.canBeZero || slices.Contains(domain.Values, zero) || inRanges(zero, domain.Ranges)
	if d.domain.Options == nil {
		for _, value := range domain.Values {
			d.left = append(d.left, stretch{d.position(value), d.position(value)})
		}
		for _, between := range domain.Ranges {
			d.left = append(d.left, stretch{d.position(between[0]), d.position(between[1])})
		}
		return
	}
	offered := make(map[protocol.Value]bool, len(domain.Values))
	for _, value := range domain.Values {
		offered[value] = true
	}
	for at := range d.size() {
		if value := d.value(at); offered[value] || inRanges(value, domain.Ranges) {
			d.left = append(d.left, stretch{at, at})
		}
	}
}

func inRanges(value protocol.Value, ranges [][2]protocol.Value) bool {
	return slices.ContainsFunc(ranges, func(between [2]protocol.Value) bool {
		return expr.CompareDecimals(between[0], value) <= 0 && expr.CompareDecimals(value, between[1]) <= 0
	})
}

// position counts the steps from the start of a range. The 0 of an edge or an activity
// that its condition stops may lie before that.
func (d *declaration) position(value protocol.Value) int64 {
	n, _ := expr.NumberOf(value)
	return n.Sub(d.domain.Min).Div(d.domain.Step).Floor().Numerator()
}

func (d *declaration) value(position int64) protocol.Value {
	if d.domain.Options != nil {
		return d.domain.Options[position].Value.Protocol()
	}
	return d.domain.Min.Add(d.domain.Step.Mul(expr.Int(position))).Protocol()
}

func (d *declaration) size() int64 {
	if d.domain.Options != nil {
		return int64(len(d.domain.Options))
	}
	return d.position(d.domain.Max.Protocol()) + 1
}

// dead returns the declared values that are not left. Listed ones come singly.
func (d *declaration) dead() (dead []stretch) {
	slices.SortFunc(d.left, func(x, y stretch) int { return cmp.Compare(x.first, y.first) })
	var next int64
	for _, s := range append(d.left, stretch{d.size(), d.size()}) {
		for ; d.domain.Options != nil && next < s.first; next++ {
			dead = append(dead, stretch{next, next})
		}
		if next < s.first {
			dead = append(dead, stretch{next, s.first - 1})
		}
		next = max(next, s.last+1)
	}
	return dead
}

func (d *declaration) hasCondition() bool {
	return d.edge != nil && d.edge.When != nil || d.activity != nil && d.activity.When != nil && d.activity.ForEach == nil
}
