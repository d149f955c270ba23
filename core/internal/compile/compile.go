// Package compile takes a checked model to its flat problem: [unroll] grows the tree of
// parts, [cycle] ends its cycles, and [encode] writes the rules as constraints, with a
// [paths.Entry] for each path. Its tests are those of the whole way.
package compile

import (
	"github.com/prodproc/prodproc/core/internal/cycle"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/unroll"
	"github.com/prodproc/prodproc/core/protocol"
)

// Model makes the flat problem of a model, or returns the limit that it passes.
// Pause, if not nil, is called often.
func Model(m *model.Model, pause func()) (*encode.Unrolled, []protocol.Diagnostic) {
	if pause == nil {
		pause = func() {}
	}
	var unrolled *encode.Unrolled
	refused := limit.Catch(func() {
		tree := unroll.New(m, pause)
		cycle.End(tree)
		unrolled = encode.Tree(tree)
	})
	if refused != nil {
		return nil, []protocol.Diagnostic{refused.Diagnostic}
	}
	return unrolled, nil
}
