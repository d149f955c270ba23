package web

import (
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// frontierPoints is how many offers the chart of price against time asks for.
const frontierPoints = 6

func (a *App) optimise(event Event) {
	p := &a.page
	switch event.Action {
	case "minimize":
		a.minimise(event.Path)
	case "further":
		if p.Search != nil && p.Search.Further != nil && p.Search.Further.Instance != nil {
			a.change(protocol.Request{Op: protocol.OpPropose, Instance: p.Search.Further.Instance, Undoable: true})
		}
	case "vary":
		p.Varying = event.Value == "true"
		fallthrough
	case "frontier":
		request := protocol.Request{Op: protocol.OpFrontier, Limit: frontierPoints}
		if !p.Varying {
			request.With = p.Product()
		}
		a.stopSearches()
		p.Frontier = a.search(request, "frontier", func(search *view.Search) {
			if search == p.Frontier {
				a.effect("announce", p.FrontierCaption())
			}
		})
	case "take":
		if p.Frontier == nil {
			return
		}
		if point, found := pick(p.Frontier.Points, event.Path); found {
			a.change(protocol.Request{Op: protocol.OpPropose, Instance: point.Instance, Undoable: true})
		}
	case "stop":
		a.stopSearches()
	case "refine":
		a.refine()
		a.touch()
	}
}

// minimise finds the best way to make the product as it is shown. A trial then
// finds what another product would gain, which is only offered.
func (a *App) minimise(total string) {
	p := &a.page
	a.stopSearches()
	p.Frontier, p.Changes = nil, view.Changes{}
	a.touch()
	request := protocol.Request{Op: protocol.OpSolve, Minimize: total, With: p.Product(), Undoable: true}
	p.Search = a.search(request, "targets", func(search *view.Search) {
		if search != p.Search {
			return
		}
		a.effect("announce", p.Outcome())
		if len(request.With) > 0 && !search.Stopped {
			search.Further = a.search(protocol.Request{Op: protocol.OpSolve, Minimize: total, Trial: true}, "targets", func(*view.Search) {})
		}
	})
}

// search runs an optimisation or a frontier, which a region shows as it goes.
func (a *App) search(request protocol.Request, region string, ended func(*view.Search)) *view.Search {
	search := &view.Search{Objective: request.Minimize}
	a.touch(region)
	a.ask(request, func(reply protocol.Reply, _ bool) {
		search.Reply = reply
		a.touch(region)
		if reply.Final {
			if ended(search); !search.Further.Running() {
				a.refine()
			}
		}
	})
	return search
}

func (a *App) stopSearches() {
	searches := []*view.Search{a.page.Search, a.page.Frontier}
	if a.page.Search != nil {
		searches = append(searches, a.page.Search.Further)
	}
	for _, search := range searches {
		if search.Running() && !search.Stopped {
			search.Stopped = true
			a.ask(protocol.Request{Op: protocol.OpCancel}, nil)
		}
	}
}
