package core

import (
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// outlineCache keeps the last outline, which the replies of a refinement share.
type outlineCache struct {
	outline *protocol.Outline
	// world is made anew whenever the proposal, the choices or the start change.
	world    *verify.World
	language string
}

func (c *outlineCache) get(world *verify.World, state *protocol.State, language string) *protocol.Outline {
	if c.world != world || c.language != language {
		*c = outlineCache{present.Outline(world, state.Proposal, state.Choices, language), world, language}
	}
	return c.outline
}
