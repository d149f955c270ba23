package picture

import (
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

func box(part string, at, size protocol.Vector) protocol.Shape {
	return protocol.Shape{Form: protocol.Box, Part: part, Label: part, At: at, Size: size, Color: "#808080"}
}

func markup(t *testing.T, options Options, shapes ...protocol.Shape) string {
	t.Helper()
	var text strings.Builder
	if err := Render(&protocol.Outline{Shapes: shapes}, options).Render(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// hit returns how near the viewer a ray through a point leaves a box.
func hit(shape *protocol.Shape, through, toward vector) (nearness float64, ok bool) {
	enter, leave := math.Inf(-1), math.Inf(1)
	for axis := range through {
		a := (shape.At[axis] - through[axis]) / toward[axis]
		b := a + shape.Size[axis]/toward[axis]
		enter, leave = max(enter, min(a, b)), min(leave, max(a, b))
	}
	return leave, enter < leave
}

// partition cuts a box into smaller ones, of which it keeps some.
func partition(random *rand.Rand, at, size protocol.Vector, depth int) []protocol.Shape {
	if depth == 0 {
		return []protocol.Shape{box("", at, size)}[:min(random.IntN(3), 1)]
	}
	axis, first, second, beyond := random.IntN(3), size, size, at
	first[axis] *= 0.1 + 0.8*random.Float64()
	second[axis] -= first[axis]
	beyond[axis] += first[axis]
	return append(partition(random, at, first, depth-1), partition(random, beyond, second, depth-1)...)
}

func TestWhatIsPaintedLastIsWhatARayMeetsFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		view := newCamera(&protocol.Camera{Turn: 360 * random.Float64(), Tilt: 5 + 80*random.Float64()})
		shapes := partition(random, protocol.Vector{}, protocol.Vector{10, 10, 10}, 5)
		random.Shuffle(len(shapes), func(i, j int) { shapes[i], shapes[j] = shapes[j], shapes[i] })
		solids := view.solids(shapes)
		view.findFronts(solids)
		markHidden(solids, nil)
		sorted := backToFront(solids)
		for range 300 {
			through := vector{10 * random.Float64(), 10 * random.Float64(), 10 * random.Float64()}
			var painted, nearest *solid
			best := math.Inf(-1)
			for _, s := range sorted {
				nearness, ok := hit(s.shape, through, view.toward)
				if ok && !s.hidden {
					painted = s
				}
				if ok && nearness > best {
					nearest, best = s, nearness
				}
			}
			if painted != nearest {
				t.Fatalf("at %v the nearest is %+v, but another is on top", through, nearest.shape)
			}
		}
	}
}

func TestAPartOutOfSightShowsOnlyWhenSelected(t *testing.T) {
	shapes := []protocol.Shape{
		box("boiler", protocol.Vector{1, 1, 0}, protocol.Vector{1, 1, 1}),
		box("roof", protocol.Vector{-9, -9, 1}, protocol.Vector{20, 20, 1}),
	}
	if got := markup(t, Options{}, shapes...); strings.Contains(got, "boiler") {
		t.Errorf("the boiler is drawn: %s", got)
	}
	got := markup(t, Options{Selected: new("boiler")}, shapes...)
	for _, want := range []string{`picture-selected" data-part="boiler"`, `picture-faded" data-part="roof"`, `aria-pressed="true"`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestEachPartIsOneStopForTheKeyboard(t *testing.T) {
	unit := protocol.Vector{1, 1, 1}
	got := markup(t, Options{}, box("a", protocol.Vector{}, unit), box("b", protocol.Vector{0, 0, 1}, unit), box("a", protocol.Vector{0, 0, 2}, unit))
	if groups, stops := strings.Count(got, "data-part="), strings.Count(got, `tabindex="0"`); groups != 3 || stops != 2 {
		t.Errorf("%d groups and %d stops in %s", groups, stops, got)
	}
}

func TestShapesGrowWithTheirActivity(t *testing.T) {
	wall, posts, crane := box("", protocol.Vector{}, protocol.Vector{9, 1, 4}), box("", protocol.Vector{}, protocol.Vector{1, 1, 3}), box("", protocol.Vector{}, protocol.Vector{1, 1, 9})
	wall.Build, crane.Build = &protocol.Build{Start: 2, End: 6}, &protocol.Build{Start: 2, End: 6, Temporary: true}
	posts.Build, posts.Repeat = wall.Build, []protocol.Repeat{{Count: 2, Step: protocol.Vector{0, 2, 0}}}
	for time, want := range map[int64][]float64{0: nil, 2: {9}, 3: {1, 3, 9}, 5: {3, 3, 3, 9}, 6: {4, 3, 3}} {
		var heights []float64
		for _, s := range newCamera(nil).solids(standingAt([]protocol.Shape{wall, posts, crane}, time)) {
			heights = append(heights, s.shape.Size[2])
		}
		if !slices.Equal(heights, want) {
			t.Errorf("at %d the heights are %v, not %v", time, heights, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const attack = `"><script>alert(1)</script>`
	shape := box(attack, protocol.Vector{}, protocol.Vector{1, 1, 1})
	shape.Color = `#fff" style="x`
	got := markup(t, Options{Title: attack}, shape)
	if strings.Contains(got, "<script") || strings.Contains(got, "style") || !strings.Contains(got, "&lt;script&gt;") {
		t.Error(got)
	}
}

func TestOddShapesGiveSoundMarkup(t *testing.T) {
	if Render(&protocol.Outline{}, Options{}) != nil {
		t.Error("no shapes make a picture")
	}
	forms := []protocol.Form{protocol.Box, protocol.Gable, protocol.Wedge, protocol.Panel, protocol.Ball, protocol.Cylinder, protocol.Wheel, protocol.Rod}
	random := rand.New(rand.NewPCG(5, 6))
	odd := func() float64 { return []float64{0, 0, 1, -2, 1e-9, 1e12}[random.IntN(6)] }
	for range 500 {
		shape := protocol.Shape{
			Form: forms[random.IntN(len(forms))], Axis: random.IntN(3), Spokes: random.IntN(4), Thickness: odd(),
			At: protocol.Vector{odd(), odd(), odd()}, Size: protocol.Vector{odd(), odd(), odd()},
			Repeat: []protocol.Repeat{{Count: random.IntN(3), Step: protocol.Vector{odd(), odd(), odd()}}},
		}
		got := markup(t, Options{}, shape, box("", protocol.Vector{}, protocol.Vector{1, 1, 1}))
		if strings.Contains(got, "NaN") || strings.Contains(got, "922337") {
			t.Fatalf("%+v gives %s", shape, got)
		}
	}
}

func TestHugeRepeatsAreCutShort(t *testing.T) {
	window := box("", protocol.Vector{}, protocol.Vector{1, 0, 1})
	window.Repeat = []protocol.Repeat{{Count: 1e9, Step: protocol.Vector{2, 0, 0}}, {Count: 1e9, Step: protocol.Vector{0, 2, 0}}}
	faces := 0
	for _, s := range newCamera(nil).solids(slices.Repeat([]protocol.Shape{window}, 5000)) {
		faces += len(s.faces)
	}
	if faces != maxFaces {
		t.Errorf("%d faces", faces)
	}
}

func BenchmarkShelvesOfTwoHundredBoards(b *testing.B) {
	rows := []protocol.Repeat{{Count: 10, Step: protocol.Vector{0, 0, 4}}, {Count: 10, Step: protocol.Vector{8, 0, 0}}}
	board, upright := box("", protocol.Vector{0.2, 0, 0}, protocol.Vector{7.8, 3, 0.2}), box("", protocol.Vector{}, protocol.Vector{0.2, 3, 4})
	board.Repeat, upright.Repeat = rows, rows
	outline := &protocol.Outline{Shapes: []protocol.Shape{board, upright}}
	for b.Loop() {
		if err := Render(outline, Options{}).Render(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
