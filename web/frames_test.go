package web

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

func TestForecastsAreTheTotalsThatChoicesGive(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("sight", "", "Wood\nStories\nporch")
	c.does("slider", "Width", "")
	forecasts := func() (list []view.Forecast) {
		if err := json.Unmarshal([]byte(c.last("forecasts").Text), &list); err != nil {
			t.Fatal(err)
		}
		return list
	}
	for _, path := range []string{"Width", "porch", "Stories", "Wood", "porch", "Width"} {
		c.do(c.rest)
		at := slices.IndexFunc(forecasts(), func(f view.Forecast) bool { return f.Path == path })
		if at < 0 {
			t.Fatalf("%s has no forecast in %v", path, forecasts())
		}
		forecast := forecasts()[at]
		c.does("choose", path, forecast.Value)
		if summary := c.page.Render("summary"); !strings.Contains(summary, forecast.HTML) {
			t.Errorf("%+v does not foretell %s", forecast, summary)
		}
		if left := forecasts(); len(left) > 0 {
			t.Errorf("%v outlive their proposal", left)
		}
	}
}

func TestFieldsOfLargeNewPartsComeOneByOne(t *testing.T) {
	c := visit(t, building(t), Settings{Today: "2027-03-01"})
	c.frames = nil
	c.does("choose", "StoryNum", "3")
	place := regexp.MustCompile(`<i hidden id="([^"]+)">`)
	open, places := map[string]bool{}, 0
	for _, frame := range c.frames {
		for _, region := range frame.Regions {
			delete(open, region.ID)
			for _, match := range place.FindAllStringSubmatch(region.HTML, -1) {
				open[match[1]] = true
				places++
			}
		}
	}
	if places == 0 || len(open) > 0 {
		t.Errorf("of %d places, these stay empty: %v", places, open)
	}
}

func building(t testing.TB) string {
	t.Helper()
	model, err := os.ReadFile("../models/building.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(model)
}

// BenchmarkRegions renders each region of a three-story office.
func BenchmarkRegions(b *testing.B) {
	c := visit(b, building(b), Settings{Today: "2027-03-01", Presets: []protocol.Choice{{Path: "StoryNum", Value: protocol.Int(3)}}})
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
