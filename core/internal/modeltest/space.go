package modeltest

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// Space is all that a model allows.
type Space struct {
	Instances []protocol.Instance
	// Declared holds the whole domain of each free path that the search came by.
	Declared map[string][]protocol.Value
}

// Explore lists every instance by trying each value of each gap that the
// verifier finds. It is not ok if that takes more than so many steps.
func Explore(m *model.Model, steps int) (space Space, ok bool) {
	space.Declared = map[string][]protocol.Value{}
	values := protocol.Instance{}
	var fill func()
	fill = func() {
		if steps--; steps < 0 {
			return
		}
		switch world := verify.Evaluate(m, values); {
		case world.Refuted():
		case len(world.Gaps()) == 0:
			space.Instances = append(space.Instances, world.Instance())
		default:
			gap := world.Gaps()[0]
			if space.Declared[gap.Path] == nil {
				space.Declared[gap.Path] = valuesOf(gap)
			}
			for _, value := range space.Declared[gap.Path] {
				values[gap.Path] = value
				fill()
			}
			delete(values, gap.Path)
		}
	}
	fill()
	return space, steps >= 0
}

func valuesOf(gap verify.Gap) (values []protocol.Value) {
	domain := gap.Domain
	for _, option := range domain.Options {
		values = append(values, option.Value.Protocol())
	}
	for n := domain.Min; domain.Options == nil && n.Compare(domain.Max) <= 0; n = n.Add(domain.Step) {
		values = append(values, n.Protocol())
	}
	if gap.OrZero && !slices.Contains(values, protocol.Int(0)) {
		values = append(values, protocol.Int(0))
	}
	return values
}

// Honouring returns the instances that honour all of the choices.
func (s Space) Honouring(choices ...protocol.Choice) []protocol.Instance {
	return slices.DeleteFunc(slices.Clone(s.Instances), func(instance protocol.Instance) bool { return !Honours(instance, choices...) })
}

// Honours reports whether an instance honours all of the choices.
func Honours(instance protocol.Instance, choices ...protocol.Choice) bool {
	return !slices.ContainsFunc(choices, func(choice protocol.Choice) bool {
		value, exists := instance[choice.Path]
		return !exists || !choice.Value.IsZero() && value != choice.Value ||
			!choice.Min.IsZero() && expr.CompareDecimals(value, choice.Min) < 0 ||
			!choice.Max.IsZero() && expr.CompareDecimals(value, choice.Max) > 0
	})
}

// Values returns the values that a path has in some of the instances, ascending.
func Values(instances []protocol.Instance, path string) []protocol.Value {
	var values []protocol.Value
	for _, instance := range instances {
		if value, ok := instance[path]; ok && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	slices.SortFunc(values, expr.CompareDecimals)
	return values
}
