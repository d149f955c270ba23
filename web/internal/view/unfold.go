package view

import (
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// Reveal unfolds a part and all above it. It returns the id of its heading.
func (p *Page) Reveal(part string) string {
	at := p.indexed().parts[part]
	if at == nil {
		return ""
	}
	p.Query = ""
	p.Open[key(at.Item)] = true
	p.unfoldAbove(at)
	if at.parent == nil {
		return "options"
	}
	return ID("fold", key(at.Item))
}

// KeepOpen makes sure that a field stays in sight however the tree grows, and
// that an optional part shows its options once it is added.
func (p *Page) KeepOpen(path string) {
	if at := p.indexed().byPath[path]; at != nil && p.Query == "" {
		p.unfoldAbove(at)
		if isOptionalPart(at.Item) && len(at.Items) == 0 {
			p.Open[string(protocol.PartItem)+":"+path] = true
		}
	}
}

// Bring unfolds, or raises, whatever holds the field of a path.
func (p *Page) Bring(path string) {
	if strings.HasPrefix(path, "total.") {
		p.Raised = p.Steps
	} else if at := p.indexed().byPath[path]; at != nil && at.parent == nil {
		if p.Activity != at.activity {
			p.Activity = at.activity
			p.Fold(phasesKey, true)
		}
		p.Turn(strconv.Itoa(len(p.steps()) - 1))
	} else {
		p.KeepOpen(path)
	}
}

func (p *Page) unfoldAbove(at *place) {
	for ; at.parent != nil; at = at.parent {
		if at.Kind == protocol.PartItem && continues(at.parent.Item, at.parent.owner()) {
			at = at.parent.ownerPlace() // It is shown beside that part, not inside it.
			p.unfoldAbove(at)
			return
		}
		p.Open[key(at.parent.Item)] = true
		p.Pages[key(at.parent.Item)] = at.position / pageSize
		if at.parent.parent == nil && at.parent.Kind == protocol.PartItem {
			p.turnTo(at.Item)
		} else if at.parent.parent == nil {
			p.turnTo(at.parent.Item)
		}
	}
}
