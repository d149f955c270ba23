package present

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func outlineOf(t *testing.T, text, values string) *protocol.Outline {
	t.Helper()
	var instance protocol.Instance
	if err := json.Unmarshal([]byte(values), &instance); err != nil {
		t.Fatal(err)
	}
	return Outline(verify.Evaluate(load(t, text), instance), instance, nil, "en")
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func lines[T any](items []T, line func(T) string) []string {
	var all []string
	for _, item := range items {
		all = append(all, line(item))
	}
	return all
}

func sketch(item protocol.Item) string {
	if len(item.Items) == 0 {
		return item.Label
	}
	return item.Label + "(" + strings.Join(lines(item.Items, sketch), ", ") + ")"
}

func TestTheTreeFollowsGroupsAndLeavesOutWhatIsHidden(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "Car", "nodes": {"Seat": {}, "Car": {
		"groups": {"Inside": {"group": "Body"}, "Body": {}, "Empty": {}},
		"variables": {
			"Turbo": {"type": "bool", "group": "Engine"},
			"Carpet": {"type": "bool", "group": "Inside"},
			"Engine": {"type": "bool"},
			"Secret": {"type": "bool", "hidden": true, "group": "Body"},
			"Paint": {"type": "bool", "group": "Secret"},
			"Spare": {"type": "bool", "hidden": true, "group": "Empty"}},
		"edges": {"seats": {"to": "Seat", "card": {"min": 0, "max": 4}, "group": "Inside"}}}}}}`, `{"seats": 2}`)
	expect(t, []string{sketch(outline.Product)}, "Car(Body(Inside(Carpet, Seats(Seat 1, Seat 2)), Paint), Engine(Turbo))")
	if outline.Schedule != nil {
		t.Error("a model with no process has a schedule")
	}
}

func TestTheQuoteAddsUpAndLikePartsAreCounted(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "currency": "EUR", "product": {"root": "Rack", "nodes": {
		"Rack": {"edges": {"boards": {"to": "Board", "card": 4}}},
		"Board": {"variables": {"Length": {"min": 1, "max": 2, "unit": "m"}}, "price": "Length * 10 / 3"}}},
		"process": {"horizon": 1, "resources": {"Screws": {"initial": 20}}, "activities": {
			"Fit": {"price": 0.005, "effects": [{"resource": "Screws", "amount": -16, "extent": "after_start"}]}}}}`,
		`{"boards": 4, "boards[1].Length": 1, "boards[2].Length": 2, "boards[3].Length": 1, "boards[4].Length": 1,
		"process.Fit": 1, "process.Fit.start": 0, "process.Fit.end": 1}`)
	quote := outline.Quote
	expect(t, lines(append(quote.Parts, quote.Work...), func(l protocol.QuoteLine) string { return l.Label + " " + l.Amount.String() }),
		"Board 1 3.33", "Board 2 6.67", "Board 3 3.33", "Board 4 3.33", "Fit 0.01")
	expect(t, []string{fmt.Sprint(quote.PartsTotal, quote.WorkTotal, quote.Total, quote.Decimals)}, "16.66 0.01 16.67 2")
	expect(t, lines(outline.Materials, func(m protocol.Material) string {
		return fmt.Sprintf("%s × %s [%s] %s", m.Quantity, m.Label, m.Detail, m.Amount)
	}), "1 × Rack [] 0", "3 × Board [Length: 1 m] 9.99", "1 × Board [Length: 2 m] 6.67", "16 × Screws [] ")
}

// timed writes the paths of activities that each run once.
func timed(spans map[string][2]int) string {
	var members []string
	for name, span := range spans {
		members = append(members, fmt.Sprintf(`"process.%[1]s": 1, "process.%[1]s.start": %[2]d, "process.%[1]s.end": %[3]d`, name, span[0], span[1]))
	}
	return strings.Join(members, ", ")
}

func criticalLabels(activities []protocol.Activity) (labels []string) {
	for _, activity := range activities {
		if activity.Critical {
			labels = append(labels, activity.Label)
		}
		labels = append(labels, criticalLabels(activity.Activities)...)
	}
	return labels
}

func TestOnlyWhatTheFinishWaitsForIsCritical(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}}, "process": {"horizon": 20,
		"resources": {"Crane": {"initial": 1}, "Hands": {"initial": 9}, "Steel": {"initial": 0}},
		"activities": {
			"Deliver": {"effects": [{"resource": "Steel", "amount": 1, "extent": "after_end"}]},
			"Phase": {"activities": {
				"Long": {"effects": [{"resource": "Steel", "amount": -1, "extent": "after_start"}]}, "Short": {}}},
			"Lift": {"uses": {"Crane": 1}},
			"Bystander": {"uses": {"Hands": 1}},
			"Last": {"uses": {"Crane": 1, "Hands": 1}}},
		"rules": ["Phase.end + 2 <= Lift.start and Deliver precedes Bystander"]}}`,
		"{"+timed(map[string][2]int{
			"Deliver": {0, 1}, "Phase": {0, 4}, "Phase.Long": {1, 4}, "Phase.Short": {0, 2},
			"Lift": {6, 8}, "Bystander": {1, 8}, "Last": {8, 9},
		})+"}")
	expect(t, criticalLabels(outline.Schedule.Activities), "Deliver", "Phase", "Long", "Lift", "Last")
	expect(t, lines(outline.Schedule.Resources, func(r protocol.Resource) string { return fmt.Sprintf("%v %s %v", r.Stock, r.Limit, r.Steps) }),
		"false 1 [{0 0} {6 1} {9 0}]", "false 9 [{0 0} {1 1} {9 0}]", "true  [{0 0}]")
}

func TestShapesArePlacedColoredAndTiedToTheirActivity(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "Wall", "nodes": {
		"Wall": {"edges": {"bays": {"to": "Bay", "card": 2, "at": [1, 0, 0], "step": ["Width", 0, 0]}},
			"shapes": [{"form": "rod", "at": [1, 1, 1], "to": [1, 1, 3], "thickness": 1, "during": "Mount"}]},
		"Bay": {"variables": {"Width": {"values": [{"value": 4, "color": "#00f"}, 6]}},
			"shapes": [
				{"size": ["Width", 1, "12 / Width"], "color": "Width", "built_by": "Mount", "repeat": [{"count": 3, "over": [0, 0, 8]}]},
				{"size": [1, 1, "1 / (Width - 4)"], "color": "if Width > 5 then '#f00' else '#0f0'"}]}}},
		"process": {"horizon": 9, "activities": {"Mount": {"for_each": "Bay"}}}}`,
		`{"bays": 2, "bays[1].Width": 4, "bays[2].Width": 6,
		"process.Mount[bays[1]].start": 0, "process.Mount[bays[1]].end": 2, "process.Mount[bays[2]].start": 2, "process.Mount[bays[2]].end": 5}`)
	expect(t, lines(outline.Shapes, func(s protocol.Shape) string {
		return fmt.Sprintf("%s %v %v %s %v %v", s.Label, s.At, s.Size, s.Color, s.Repeat, s.Build)
	}),
		"Wall [1 1 1] [0 0 2] #b8bec6 [] &{process.Mount[bays[1]] 0 5 true}",
		"Bay 1 [1 0 0] [4 1 3] #0000ff [{3 [0 0 4]}] &{process.Mount[bays[1]] 0 2 false}",
		"Bay 2 [5 0 0] [6 1 2] #b8bec6 [{3 [0 0 4]}] &{process.Mount[bays[2]] 2 5 false}",
		"Bay 2 [5 0 0] [1 1 0.5] #ff0000 [] <nil>")
}

func TestTheQuoteHasQuantitiesArticleNumbersEveryValueAndCharges(t *testing.T) {
	var declared, given, listed string
	for i := range 14 {
		declared += fmt.Sprintf(`"Option%d": {"type": "bool"}, `, i)
		given += fmt.Sprintf(`"door.Option%d": true, `, i)
		listed += fmt.Sprintf("Option%d; ", i)
	}
	outline := outlineOf(t, `{"prodproc": 1, "currency": "EUR", "seller": {"name": "Doors", "valid_days": 30}, "product": {"root": "Order", "nodes": {
		"Order": {"edges": {"door": {"to": "Door"}}},
		"Door": {"variables": {`+declared+`"Count": {"min": 1, "max": 9}, "Tone": {"values": [{"value": "Oak", "sku": "K7"}]},
				"Pitch": {"values": [15], "when": "Count > 8"}, "Plate": {"type": "text", "max_length": 9}, "Cut": {"is": "Count * 2", "unit": "mm"}},
			"edges": {"hinge": {"to": "Hinge"}}, "quantity": "Count", "sku": "D-{Tone}", "price": 100.1742},
		"Hinge": {"quantity": 3, "price": 2.5}}},
		"charges": {"Rebate": {"amount": "-subtotal / 10"}, "VAT": {"amount": "0.19 * subtotal", "tax": true}}}`,
		`{`+given+`"door": 1, "door.hinge": 1, "door.Count": 4, "door.Tone": "Oak", "door.Pitch": 15, "door.Plate": "No. 7"}`)
	quote := outline.Quote
	expect(t, lines(quote.Parts, func(l protocol.QuoteLine) string {
		return fmt.Sprintf("%s × %s %s at %s = %s", l.Quantity, l.SKU, l.Detail, l.UnitPrice, l.Amount)
	}), "4 × D-Oak "+listed+"Count: 4; Tone: Oak (K7); Plate: “No. 7”; Cut: 8 mm at 100.175 = 400.7", "12 ×   at 2.5 = 30")
	expect(t, []string{fmt.Sprint(quote.Subtotal, quote.Charges, quote.Net, quote.Tax, quote.Total), fmt.Sprint(outline.Materials[2].Quantity, " ", outline.Seller.Name)},
		"430.7 [{{Rebate Rebate -43.07 false} false 430.7} {{VAT VAT 73.65 false} true 387.63}] 387.63 73.65 461.28", "12 Doors")
	if tree := sketch(outline.Product); strings.Contains(tree, "Pitch") || !strings.Contains(tree, "Plate") {
		t.Errorf("the tree is %s", tree)
	}
}
