package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
	"github.com/prodproc/prodproc/web/internal/picture"
)

// stage renders the picture, and the slider that winds its time back.
func (p *Page) stage() g.Node {
	var flat, scrubber g.Node
	if !p.Solid {
		flat = p.picture(picture.Options{Selected: p.Part, Time: p.cursorTime()})
	}
	if p.scheduled() && p.Outline.Schedule.End > 0 {
		end, watch := p.Outline.Schedule.End, p.Say("Watch it being built")
		now, words := p.now()
		scrubber = block("div.scrubber", "scrubber",
			button(".icon-button.play", "play", "", attrs("aria-label", watch, "title", watch), icon(iconPlay), icon(iconPause)),
			timeSlider("stage-time", "", p.Say("Time shown in the picture"), now, end, words), text("span.when", words), text("p.doing", p.doing()))
	}
	return tag("div.card.stage", attrs("id", "stage", "part", "panel picture"), block("div.canvas", "canvas", flat), scrubber)
}

// doing names the work that goes on at the time cursor.
func (p *Page) doing() string {
	t := p.cursorTime()
	if t == nil {
		return ""
	}
	var labels []string
	var visit func([]protocol.Activity)
	visit = func(activities []protocol.Activity) {
		for i := range activities {
			a := &activities[i]
			if len(a.Activities) == 0 && a.Start <= *t && *t < a.End && !slices.Contains(labels, a.Label) {
				labels = append(labels, a.Label)
			}
			visit(a.Activities)
		}
	}
	visit(p.Outline.Schedule.Activities)
	return strings.Join(p.firstFew(labels, 4), " · ") // A label may have an "and" of its own.
}

// drawing is a picture with all that it depends on. It costs more to render than
// the rest of the page together.
type drawing struct {
	outline *protocol.Outline
	options picture.Options
	markup  string
}

func (p *Page) picture(options picture.Options) g.Node {
	options.Title = p.Say("Picture of {1}", p.Outline.Title)
	if d := &p.drawing; d.outline != p.Outline || d.options != options {
		*d = drawing{p.Outline, options, html(g.Group{picture.Render(p.Outline, options)})}
	}
	return g.Raw(p.drawing.markup)
}

// Scene returns the picture as JSON, for a 3D view.
func (p *Page) Scene() string {
	return string(codec.Marshal(struct {
		Title  string           `json:"title"`
		Shapes []protocol.Shape `json:"shapes"`
		Camera *protocol.Camera `json:"camera,omitempty"`
		Unit   string           `json:"unit"`
	}{p.Outline.Title, p.Outline.Shapes, p.Outline.Camera, p.Outline.LengthUnit}))
}

// Viewpoint returns the highlighted part and the time shown, as JSON.
func (p *Page) Viewpoint() string {
	return string(codec.Marshal(struct {
		Part *string `json:"part,omitempty"`
		Time *int64  `json:"time,omitempty"`
	}{p.Part, p.cursorTime()}))
}

// cursorTime returns the time that the picture shows, or nil for the finish.
func (p *Page) cursorTime() *int64 {
	if p.Cursor == nil || !p.scheduled() || *p.Cursor >= p.Outline.Schedule.End {
		return nil
	}
	return p.Cursor
}

// now returns the time of the cursor, and its words.
func (p *Page) now() (int64, string) {
	if t := p.cursorTime(); t != nil {
		return *t, p.moment(*t)
	}
	return p.Outline.Schedule.End, p.Say("Finished")
}

// timeSlider moves the time cursor from 0 to last.
func timeSlider(id, key, label string, now, last int64, words string) g.Node {
	return tag("input", does("cursor", key), attrs("type", "range", "id", id, "min", "0", "max", protocol.Int(last).String(),
		"value", protocol.Int(now).String(), "aria-label", label, "aria-valuetext", words))
}
