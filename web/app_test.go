package web

import (
	"html"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// customer drives an App on a real engine, whose replies come before send returns.
type customer struct {
	*App
	t      testing.TB
	frames []Frame
}

func shed(t *testing.T) string {
	t.Helper()
	model, err := os.ReadFile("testdata/shed.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(model)
}

func visit(t testing.TB, model string, settings Settings) *customer {
	t.Helper()
	engine := core.NewEngine(core.Options{})
	t.Cleanup(engine.Close)
	c := &customer{t: t}
	c.App = New(
		func(request protocol.Request, reply func(protocol.Reply)) { reply(engine.Do(request, reply)) },
		func(frame Frame) { c.frames = append(c.frames, frame) },
	)
	c.pause.restart = func() {} // A test rests when it wants to.
	c.Configure(settings)
	c.Load(model)
	return c
}

func (c *customer) does(action, path, value string) {
	c.Handle(Event{Action: action, Path: path, Value: value, Sequence: c.sequence + 1})
}

var markup = regexp.MustCompile(`(\s|\x{a0}|<[^>]*>)+`)

// reads returns a region's text, with a space for each run of tags.
func (c *customer) reads(region string) string {
	return html.UnescapeString(markup.ReplaceAllString(c.page.Render(region), " "))
}

func (c *customer) sees(region string, texts ...string) {
	c.t.Helper()
	for _, text := range texts {
		if shown := c.reads(region); !strings.Contains(shown, text) {
			c.t.Errorf("%s lacks %q:\n%s", region, text, shown)
		}
	}
}

// last returns the latest effect of a kind.
func (c *customer) last(kind string) (found Effect) {
	for _, frame := range c.frames {
		for _, effect := range frame.Effects {
			if effect.Kind == kind {
				found = effect
			}
		}
	}
	return found
}

func TestFirstFrameHasThePresets(t *testing.T) {
	c := visit(t, shed(t), Settings{Presets: []protocol.Choice{{Path: "Wood", Value: protocol.Text("Oak")}}})
	if first := c.frames[0]; first.Regions[0].ID != "app" || !strings.Contains(first.Regions[0].HTML, "Wood: Oak") || c.last("ready").Kind == "" {
		t.Errorf("got %+v", first)
	}
	c.does("choose", "Wood", "Pine")
	c.does("reset", "", "")
	c.sees("choices", "Wood: Oak")
}

func TestOnlyWhatChangedIsSent(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("fold", "work", "true")
	c.does("fold", "work", "false")
	if frame := c.frames[len(c.frames)-1]; len(frame.Regions) != 1 || frame.Regions[0].ID != "quote" || frame.Sequence != 2 {
		t.Errorf("got %+v", frame)
	}
}

func TestFieldsAreSentAloneUntilTheTreeChanges(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("choose", "Wood", "Pine")
	sent := func(path, value string) (ids []string) {
		c.frames = nil
		c.does("choose", path, value)
		for _, frame := range c.frames {
			for _, region := range frame.Regions {
				ids = append(ids, region.ID)
			}
		}
		return ids
	}
	if ids := sent("Wood", "Oak"); !slices.Contains(ids, view.ID("field", "Wood")) || slices.Contains(ids, "tree") {
		t.Errorf("for one field: %v", ids)
	}
	if ids := sent("window", "1"); !slices.Contains(ids, "tree") {
		t.Errorf("for a new part: %v", ids)
	}
}

func TestSequenceWaitsForTheAnswer(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.frames = nil
	c.does("choose", "Wood", "Oak")
	for _, frame := range c.frames {
		if frame.Sequence == 1 {
			if frame.Effects[len(frame.Effects)-1].Result.Instance["Wood"] != protocol.Text("Oak") {
				t.Errorf("got %+v", frame.Effects)
			}
			return
		}
	}
	t.Error("the event has no answer")
}

func TestRefusedModelSaysWhere(t *testing.T) {
	c := visit(t, strings.Replace(shed(t), "Width <= 8", "Widht <= 8", 1), Settings{})
	c.does("choose", "Wood", "Oak")
	c.sees("app", "can’t be used", "Line 27", `"Width"`)
	if c.last("failed").Text == "" || c.last("ready").Kind != "" {
		t.Errorf("got %+v", c.frames)
	}
}

func TestNewModelKeepsTheChoicesThatFit(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("choose", "Stories", "2")
	c.does("choose", "Paint", "Olive")
	c.Load(strings.Replace(shed(t), `"Olive", `, "", 1))
	c.sees("choices", "Stories: 2")
	c.sees("notice", "Paint: Olive – This value is no longer offered.")
}

func TestDamagedLinkOpensOnThePresets(t *testing.T) {
	c := visit(t, shed(t), Settings{Saved: "1.e30", Presets: []protocol.Choice{{Path: "Stories", Value: protocol.Int(3)}}})
	c.sees("app", "The link could not be opened.", "Stories: 3")
}

func TestDeadlineKeepsItsDateAsDaysPass(t *testing.T) {
	model := strings.Replace(shed(t), `"start": "2021-03-01", `, "", 1)
	c := visit(t, model, Settings{Today: "2027-04-05"})
	c.does("deadline", "total.time", "2027-04-30")
	link := c.last("store").Text
	visit(t, model, Settings{Today: "2027-04-14", Saved: link}).sees("app", "Deadline: 30 Apr 2027", "14 Apr 2027 to")
	visit(t, model, Settings{Today: "2027-04-29", Saved: link}).sees("notice", "Deadline: 30 Apr 2027 – It is no longer possible.")
}

func TestWithoutTodayTimesAreNumbers(t *testing.T) {
	c := visit(t, strings.Replace(shed(t), `"start": "2021-03-01", `, "", 1), Settings{})
	c.does("deadline", "total.time", "11 days")
	c.does("choose", "Stories", "3")
	c.sees("options", "can’t be ready within 11 working days", "Allow 14 working days")
}

func TestFrontierKeepsTheProductUnlessAsked(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("frontier", "", "")
	c.sees("frontier", "9 Mar 2021 €1,900.99 15 Mar 2021 €1,600.99")
	c.does("vary", "", "true")
	c.sees("frontier", "9 Mar 2021 €1,500.66 15 Mar 2021 €1,200.66")
	c.does("take", "0", "")
	c.sees("summary", "€1,500.66")
	c.does("undo", "", "")
	c.sees("summary", "€1,600.99")
}

func TestRestartLeavesNothingToUndo(t *testing.T) {
	c := visit(t, shed(t), Settings{Kiosk: true})
	c.does("choose", "Wood", "Oak")
	c.does("search", "", "wood")
	c.does("restart", "", "")
	if state := c.page.State; len(state.Choices) > 0 || state.CanUndo || c.page.Query != "" || c.last("store").Text != "" {
		t.Errorf("got %+v", state)
	}
}

func TestOutsideRequestsAreFollowed(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	var final protocol.Reply
	c.Request(protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: "Width", Min: protocol.Int(5)}}, func(reply protocol.Reply) {
		if c.last("change").Result.Instance["Width"] != protocol.Int(5) {
			t.Error("the reply came before the frame")
		}
		final = reply
	})
	if !final.Final || final.State.Outline != nil {
		t.Errorf("got %+v", final)
	}
	c.sees("choices", "Width: at least 5 m")
}

func TestPendingIsSaidAsSuch(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.page.State.Variables["Wood"] = protocol.Domain{Values: []protocol.Value{protocol.Text("Pine"), protocol.Text("Oak")}, Proof: protocol.ProofPending}
	c.page.State.Variables["total.price"] = protocol.Domain{
		Ranges: [][2]protocol.Value{{protocol.Int(0), protocol.Int(9000)}}, Proof: protocol.ProofPending,
		Reached: &[2]protocol.Value{protocol.Int(1300), protocol.Int(2000)},
	}
	c.sees("app", "Lowest found: €1,300.00", "Some options are not fully checked.")
	if !strings.Contains(c.page.Render("options"), `aria-label="Not fully checked"`) {
		t.Error("the field has no mark")
	}
	c.does("refine", "", "")
	c.sees("app", "Lowest price: €1,200.66")
}

func TestSlowRefinementIsMarkedAfterAMoment(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	state := *c.page.State
	state.Variables = map[string]protocol.Domain{"Stories": {Ranges: [][2]protocol.Value{{protocol.Int(1), protocol.Int(3)}}, Proof: protocol.ProofPending}}
	c.send = func(_ protocol.Request, reply func(protocol.Reply)) { reply(protocol.Reply{OK: true, State: &state}) }
	synctest.Test(t, func(t *testing.T) {
		marked := func() bool {
			return strings.Contains(c.screen.shown[view.ID("field", "Stories")].Markup, "Still being checked")
		}
		c.pause.restart = c.restLater()
		c.does("undo", "", "")
		early := marked()
		synctest.Wait()
		time.Sleep(time.Second)
		synctest.Wait()
		if early || !marked() {
			t.Errorf("marked at once: %v; after a second: %v", early, marked())
		}
	})
}

func TestSenselessEventsDoNoHarm(t *testing.T) {
	bare := `{"prodproc": 1, "product": {"root": "Box", "nodes": {"Box": {}}}}`
	for _, model := range []string{shed(t), bare} {
		c := visit(t, model, Settings{})
		for action := range strings.FieldsSeq(`choose type budget deadline start pin hold retract undo redo why repair dismiss minimize
			frontier vary take stop refine share download open print submit fold page search list filter point reveal activity close cursor
			least most write drag add copy remove earlier later follow further turn targets attend forbidden sight what`) {
			for _, path := range []string{"", "-1", "Wood", "Width", "total.time", "process.Build.Frame", "schedule", "window", "window[1]", "total.start"} {
				for _, value := range []string{"", "-7", "2999-01-01"} {
					c.does(action, path, value)
				}
			}
		}
		c.does("close", "", "")
		if last := c.frames[len(c.frames)-1]; last.Sequence != c.sequence || c.inFlight != 0 {
			t.Errorf("event %d of %d was the last with an answer", last.Sequence, c.sequence)
		}
	}
}

func TestStaticIsExactAndHasNoInlineStyle(t *testing.T) {
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	page, err := Static(engine.Send, shed(t), Settings{Panels: []string{"options", "picture"}})
	if err != nil || !strings.Contains(page, "Lowest price") || strings.Contains(page, "style=") || strings.Contains(page, `id="schedule"`) {
		t.Errorf("got %v, %s", err, page)
	}
	if _, err := Static(engine.Send, "{", Settings{}); err == nil {
		t.Error("a broken model was rendered")
	}
}
