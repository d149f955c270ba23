package web

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// monday is a today for the joinery, whose bench is off on Wednesdays.
const monday = "2027-03-01"

func joinery(t *testing.T, settings Settings) *customer {
	t.Helper()
	model, err := os.ReadFile("testdata/joinery.json")
	if err != nil {
		t.Fatal(err)
	}
	return visit(t, string(model), settings)
}

func (c *customer) has(values ...string) {
	c.t.Helper()
	for _, pair := range values {
		path, want, _ := strings.Cut(pair, "=")
		if got := c.page.State.Proposal[path].String(); got != want {
			c.t.Errorf("%s is %q, not %q", path, got, want)
		}
	}
}

func (c *customer) lacks(region, text string) {
	c.t.Helper()
	if shown := c.reads(region); strings.Contains(shown, text) {
		c.t.Errorf("%s has %q:\n%s", region, text, shown)
	}
}

func TestPartsTakeTheirChoicesAlong(t *testing.T) {
	c := joinery(t, Settings{Today: monday})
	c.does("type", "door", "4")
	for i, width := range []string{"610", "620", "630", "640"} {
		c.does("type", "door["+protocol.Int(int64(i+1)).String()+"].Width", width)
	}
	c.does("remove", "door[2]", "")
	c.has("door=3", "door[1].Width=610", "door[2].Width=630", "door[3].Width=640")
	c.does("copy", "door[1]", "")
	c.does("later", "door[3]", "")
	c.has("door=4", "door[2].Width=610", "door[3].Width=640", "door[4].Width=630")
	for range 3 {
		c.does("undo", "", "")
	}
	c.has("door=4", "door[2].Width=620", "door[4].Width=640")
}

func TestCopyThatPassesTheBudgetIsRefused(t *testing.T) {
	c := joinery(t, Settings{Today: monday})
	c.does("budget", "total.price", "510")
	c.does("copy", "door[1]", "")
	c.sees("options", "does not fit your budget of €510.00")
	c.has("door=2")
}

func TestDragIsOneStepAndShowsItsCost(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("choose", "Width", "4")
	for _, width := range []string{"5", "4", "6"} {
		c.does("drag", "Width", width)
	}
	c.sees("options", "+€800.66")
	c.sees("summary", "€2,801.99")
	c.does("choose", "Width", "6")
	if got := c.last("change").Result.Instance["Width"]; got != protocol.Int(6) {
		t.Errorf("the embedder has the width %v", got)
	}
	c.does("undo", "", "")
	c.has("Width=4")
}

func TestDragThatIsRefusedChangesNothing(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("choose", "Wood", "Oak")
	c.does("drag", "Width", "7")
	c.does("drag", "Width", "11")
	c.has("Width=7")
	c.does("choose", "Width", "11")
	c.has("Width=3", "Wood=Oak")
	c.sees("options", "Take 8 m instead")
}

func TestEffectsComeInAPauseAndGoWithTheProposal(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("sight", "", "Wood\nStories\nporch")
	c.lacks("options", "+€")
	c.do(c.rest)
	c.sees("options", "Oak +€1,649", "+€500")
	c.does("choose", "Width", "4")
	c.lacks("options", "+€")
	c.do(c.rest)
	c.sees("options", "Oak +€2,198.67", "later")
}

func TestPanelsOutOfSightWaitForAPause(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	c.does("sight", "quote", "")
	c.frames = nil
	c.does("choose", "Wood", "Oak")
	sent := func(id string) int {
		return slices.IndexFunc(c.frames, func(f Frame) bool {
			return slices.ContainsFunc(f.Regions, func(r Region) bool { return r.ID == id })
		})
	}
	if price := sent("totals"); price < 0 || !c.frames[price].Urgent || sent("quote") >= 0 {
		t.Fatalf("the price is in frame %d, and the quote in frame %d", price, sent("quote"))
	}
	if c.do(c.rest); sent("quote") < 0 {
		t.Error("the quote never came")
	}
}

func TestClickAsksForNoSave(t *testing.T) {
	c := visit(t, shed(t), Settings{})
	var ops []protocol.Op
	send := c.send
	c.send = func(request protocol.Request, reply func(protocol.Reply)) {
		ops = append(ops, request.Op)
		send(request, reply)
	}
	c.does("choose", "Wood", "Oak")
	if slices.Contains(ops, protocol.OpSave) {
		t.Errorf("got %v", ops)
	}
	visit(t, shed(t), Settings{Saved: c.last("store").Text}).has("Wood=Oak")
}

func TestAdviceIsFollowed(t *testing.T) {
	c := joinery(t, Settings{Today: monday})
	c.does("type", "door[2].Width", "600")
	c.does("choose", "door[2].Glazed", "true")
	c.sees("options", "A pane looks lost in so narrow a door. Follow this advice")
	c.does("follow", "", "0")
	c.lacks("options", "A pane looks lost")
	c.sees("changes", "Given up: “Door 2 › ")
}

func TestDerivedNumberTakesLimits(t *testing.T) {
	c := joinery(t, Settings{Today: monday})
	c.does("least", "Span", "2,000 mm")
	c.does("most", "Span", "1900")
	c.sees("options", "The lower limit must not be above the upper one.")
	c.does("most", "Span", "2100")
	c.sees("choices", "Span: 2,000 mm to 2,100 mm")
	c.does("least", "Span", "")
	c.sees("choices", "Span: at most 2,100 mm")
}

func TestBudgetAndDeadlineAreBlamedTogether(t *testing.T) {
	c := visit(t, shed(t), Settings{Presets: []protocol.Choice{{Path: "Width", Value: protocol.Int(3)}}})
	c.does("budget", "total.price", "1700")
	c.does("deadline", "total.time", "2021-03-10")
	c.sees("targets", "but not together. It can be 10 Mar 2021 for €1,900.99 , or 15 Mar 2021 for €1,700.00 .",
		"Raise the budget to €1,900.99", "Move the date to 15 Mar 2021")
}

func TestStepsEndInAReview(t *testing.T) {
	c := joinery(t, Settings{Today: monday, Steps: true, Submit: true})
	c.sees("options", "Step 1 of 3 Basics", "Next: Doors")
	c.lacks("options", "Width")
	c.does("turn", "", "2")
	c.sees("options", "Step 3 of 3 Review", "Wood Pine", "Door 2 800 mm")
	c.does("submit", "", "")
	c.sees("options", "Step 1 of 3", "Fill in “Site”.")
}
