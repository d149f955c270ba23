package core

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/protocol"
)

// outlineCache keeps the last outline, which the replies of a refinement share.
type outlineCache struct {
	outline  *protocol.Outline
	proposal protocol.Instance
	choices  []protocol.Choice
	language string
	model    *model.Model // which holds the start
}

func (c *outlineCache) get(m *model.Model, state *protocol.State, language string) *protocol.Outline {
	if c.outline == nil || c.model != m || c.language != language || !slices.Equal(c.choices, state.Choices) || !maps.Equal(c.proposal, state.Proposal) {
		*c = outlineCache{present.Outline(m, state.Proposal, state.Choices, language), state.Proposal, state.Choices, language, m}
	}
	return c.outline
}
