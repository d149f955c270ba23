package view

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/internal/codec"
)

// Forecast is the markup of the totals that a value of a control leads to.
type Forecast struct {
	Path string `json:"path"`
	// Value is written as the control sends it.
	Value string `json:"value"`
	HTML  string `json:"html"`
}

// Forecasts returns as JSON the totals of each choice that has been previewed. Making
// such a choice gives the very proposal of its preview, so the main thread may show
// them without waiting for the engine.
func (p *Page) Forecasts() string {
	forecasts := []Forecast{}
	for choice, effect := range p.Effects {
		item, written := p.Item(choice.Path), choice.Value.String()
		if item == nil || choice.Value == p.State.Proposal[choice.Path] {
			continue
		}
		if kindOf(item) == switchControl {
			written = strconv.FormatBool(isOn(choice.Value))
		}
		forecasts = append(forecasts, Forecast{choice.Path, written, html(p.totals(effect))})
	}
	slices.SortFunc(forecasts, func(a, b Forecast) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Value, b.Value)) })
	return string(codec.Marshal(forecasts))
}
