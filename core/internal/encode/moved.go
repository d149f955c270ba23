package encode

import (
	"github.com/prodproc/prodproc/core/internal/cycle"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/unroll"
	"github.com/prodproc/prodproc/core/protocol"
)

// Entry has moved to package paths.
type Entry = paths.Entry

// Kind has moved to package paths.
type Kind = paths.Kind

// These have moved to package paths.
const (
	Variable    = paths.Variable
	Derived     = paths.Derived
	Cardinality = paths.Cardinality
	Count       = paths.Count
	Start       = paths.Start
	End         = paths.End
	Duration    = paths.Duration
	Total       = paths.Total
)

// Unroll has moved to compile.Model.
func Unroll(m *model.Model, pause func()) (*Unrolled, []protocol.Diagnostic) {
	if pause == nil {
		pause = func() {}
	}
	var unrolled *Unrolled
	refused := limit.Catch(func() {
		tree := unroll.New(m, pause)
		cycle.End(tree, Draft)
		unrolled = Tree(tree)
	})
	if refused != nil {
		return nil, []protocol.Diagnostic{refused.Diagnostic}
	}
	return unrolled, nil
}
