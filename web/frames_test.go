package web

import (
	"os"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// BenchmarkRegions renders each region of a three-story office.
func BenchmarkRegions(b *testing.B) {
	model, err := os.ReadFile("../models/building.json")
	if err != nil {
		b.Fatal(err)
	}
	c := visit(b, string(model), Settings{Today: "2027-03-01", Presets: []protocol.Choice{{Path: "StoryNum", Value: protocol.Int(3)}}})
	for _, region := range c.page.Regions() {
		b.Run(region, func(b *testing.B) {
			b.ReportAllocs()
			size := 0
			for b.Loop() {
				c.page.Point("first_story") // A new pointer, which has the picture drawn again.
				size = len(c.page.Render(region))
			}
			b.ReportMetric(float64(size), "bytes")
		})
	}
}
