package audit

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

const cabin = `{"prodproc": 1, "product": {"root": "Cabin", "nodes": {
  "Cabin": {"variables": {
      "Wood": {"values": ["Pine",
        "Oak"],
        "default": "Oak"},
      "Width": {"min": 2, "max": 900, "step": 0.5},
      "Heated": {"type": "bool"}},
    "edges": {"stove": {"to": "Stove", "card": {"min": 0, "max": 3}},
      "sauna": {"to": "Room", "card": {"min": 0, "max": 1}},
      "loft": {"to": "Room", "card": {"min": 0, "max": 1}},
      "cellar": {"to": "Room", "card": {"min": 0, "max": 1}}},
    "rules": ["Wood = 'Oak' -> Width < 2",
      "Width <= 6",
      "Heated",
      "card(stove) = Heated",
      "card(sauna) = 0",
      "card(loft) + card(cellar) <= 1",
      "loft.Level > cellar.Level"]},
  "Stove": {},
  "Room": {"variables": {"Level": {"min": 0, "max": 1}}, "rules": ["Cabin[loft].Heated -> Level = 1", "Cabin[cellar].Heated -> Level = 0"]}}},
 "process": {"horizon": 20, "resources": {"Cranes": {"initial": 1}}, "activities": {
    "Lift": {"card": {"min": 0, "max": 1}, "duration": 1, "uses": {"Cranes": 2}, "variables": {"Fast": {"type": "bool"}}},
    "Fit": {"when": "Cabin.Heated", "duration": 1},
    "Sweep": {"for_each": "Stove", "duration": 1}}}}`

// summary has a line for each finding, with the lines of its reason.
func summary(report Report) (lines []string) {
	for _, finding := range report.Findings {
		var reason []int
		for _, rule := range finding.Rules {
			reason = append(reason, rule.Line)
		}
		slices.Sort(reason)
		lines = append(lines, fmt.Sprint(finding.Line, " ", finding.Kind, ": ", finding.Message, " ", reason))
	}
	return lines
}

func TestADeepCheckFindsEachKindWithItsReason(t *testing.T) {
	want := []string{
		`4 dead_value: Cabin.Wood can never be "Oak" [12]`,
		`5 impossible_default: the default of Cabin.Wood, "Oak", is never possible [12]`,
		`6 dead_value: Cabin.Width can never be from 6.5 to 900 [13]`,
		`7 forced: Cabin.Heated is always true [14]`,
		`8 forced: Cabin.stove is optional, but always exists [14 15]`,
		`8 dead_value: the number of Cabin.stove can never be from 2 to 3 [15]`,
		`9 dead_part: the part Cabin.sauna can never exist [16]`,
		`18 unbound_rule: the rule "loft.Level > cellar.Level" binds to nothing: no instance has all that it refers to [17]`,
		`22 dead_activity: the activity process.Lift can never run [21]`,
		`23 forced: process.Fit is optional, but always runs [14 23]`,
	}
	report := Check([]byte(cabin), Options{Deep: true, TimeLimit: time.Minute})
	if diff := cmp.Diff(want, summary(report)); diff != "" || !report.Complete {
		t.Error(report.Complete, diff)
	}
	if plain := Check([]byte(cabin), Options{TimeLimit: time.Minute}); len(plain.Findings) > 0 || !plain.Complete {
		t.Error(summary(plain))
	}
}

func TestADeepCheckKnowsCataloguesAndDates(t *testing.T) {
	const gate = `{"prodproc": 1, "lists": {"Woods": ["Pine", "Oak"]}, "calendar": {},
  "product": {"root": "Gate", "nodes": {"Post": {}, "Gate": {"variables": {
      "Wood": {"values": "Woods"},
      "Motto": {"type": "text", "when": "Wood = 'Oak'"}},
    "edges": {"post": {"to": "Post", "when": "Wood = 'Pine'"}},
    "rules": [{"rule": "Wood = 'Oak'", "soft": true}]}}},
  "process": {"horizon": 2, "activities": {"Dry": {"elapsed": "if Gate.Wood = 'Oak' then 4 else 1"}}}}`
	want := []string{
		`3 dead_value: Gate.Wood can never be "Oak" [7]`,
		`4 dead_variable: Gate.Motto never applies [7]`,
		`5 forced: Gate.post is optional, but always exists [5 7]`,
		`6 dead_advice: the recommendation "Wood = 'Oak'" can never be followed [7]`,
	}
	// Four days fit into two working days only over a weekend.
	monday, friday := calendar.NewDate(2027, 3, 1), calendar.NewDate(2027, 3, 5)
	if diff := cmp.Diff(want, summary(Check([]byte(gate), Options{Deep: true, TimeLimit: time.Minute, Today: &monday}))); diff != "" {
		t.Error(diff)
	}
	if got := summary(Check([]byte(gate), Options{Deep: true, TimeLimit: time.Minute, Today: &friday})); got != nil {
		t.Error(got)
	}
}

func TestNoInstanceIsBlamedOnTheFewestRules(t *testing.T) {
	text := strings.Replace(cabin, `"card(sauna) = 0"`, `"card(stove) = 0"`, 1)
	want := []string{"14 no_instance: the model has no instance: its rules cannot all hold [14 15 16]"}
	if diff := cmp.Diff(want, summary(Check([]byte(text), Options{TimeLimit: time.Minute}))); diff != "" {
		t.Error(diff)
	}
}

func TestRunningOutOfTimeIsSaidAndProvesNothing(t *testing.T) {
	if report := Check([]byte(cabin), Options{Deep: true, TimeLimit: 0}); report.Complete {
		t.Error(summary(report))
	}
}

func TestSamplesAreDistinctInstancesAndFollowTheSeed(t *testing.T) {
	m, _ := model.Load([]byte(cabin), nil)
	instances, _ := Sample([]byte(cabin), 10, 7, nil)
	again, _ := Sample([]byte(cabin), 10, 7, nil)
	other, _ := Sample([]byte(cabin), 10, 8, nil)
	if !slices.EqualFunc(instances, again, maps.Equal) || slices.EqualFunc(instances, other, maps.Equal) {
		t.Error("the seed does not decide the samples")
	}
	distinct := map[string]bool{}
	for _, instance := range instances {
		key, _ := json.Marshal(instance)
		distinct[string(key)] = true
		if violations := verify.Check(m, instance); len(violations) > 0 {
			t.Error(violations)
		}
	}
	if len(distinct) != 10 || len(modeltest.Values(instances, "Width")) < 3 {
		t.Error("the samples are not varied:", instances)
	}
}

func TestSamplingEndsWhenThereAreNoMore(t *testing.T) {
	instances, report := Sample([]byte(`{"prodproc": 1, "product": {"root": "A", "nodes": {"A": {"variables": {"X": {"min": 1, "max": 3}}}}}}`), 50, 1, nil)
	if len(instances) != 3 || !report.Complete {
		t.Error(instances, report)
	}
}

func TestFindingsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(250) {
		text := []func(uint64) modeltest.Draft{modeltest.Random, modeltest.Rich}[seed%2](seed).Text()
		m, _ := model.Load(text, nil)
		if m == nil {
			continue
		}
		if space, ok := modeltest.Explore(m, 1000); ok && len(space.Instances) > 0 {
			report := Check(text, Options{Deep: true, TimeLimit: time.Minute})
			if slices.ContainsFunc(report.Findings, func(f Finding) bool { return strings.HasPrefix(f.Message, limit.TooLarge) }) {
				continue
			}
			seen := observe(m, space)
			if diff := cmp.Diff(seen.expected(), found(m, report)); diff != "" || !report.Complete {
				t.Fatalf("seed %d: %s\n%s", seed, diff, text)
			}
		}
	}
}

// observations say, of each value of a variable and of each edge, activity and
// rule whose scope exists, whether any instance has it.
type observations map[string]bool

func (o observations) note(what string, occurs bool) { o[what] = o[what] || occurs }

func (o observations) expected() map[string]bool {
	dead := map[string]bool{}
	for what, occurs := range o {
		if !occurs {
			dead[what] = true
		}
	}
	return dead
}

func observe(m *model.Model, space modeltest.Space) observations {
	o, x := observations{}, newIndex(m)
	for _, instance := range space.Instances {
		world := verify.Evaluate(m, instance)
		o.noteRules(world, nil, slices.Concat(m.Rules, m.Coupling))
		o.noteRecommendations(world, nil, nil)
		for _, item := range slices.Concat(world.Parts, world.Activities, []*verify.Item{world.Process}) {
			o.noteRules(world, item, item.Scope.Rules)
			o.noteRecommendations(world, item, item.Scope)
			for i, variable := range item.Scope.Variables {
				path := expr.JoinPath(item.Path, variable.Name)
				if variable.When != nil {
					o.note(variable.When.Place.Pointer, world.Applies(item, i))
				}
				if !world.Applies(item, i) {
					continue
				}
				for _, value := range space.Declared[path] {
					o.note(x.find(path).title+" = "+value.String(), instance[path] == value)
				}
			}
			for slot, children := range item.Children {
				if item.Node == nil {
					o.note(item.Activity.Activities[slot].Place.Pointer, len(children) > 0)
					continue
				}
				o.note(item.Node.Edges[slot].Place.Pointer, len(children) > 0)
				o.noteRules(world, item, item.Node.Edges[slot].Rules)
			}
		}
	}
	return o
}

func (o observations) noteRules(world *verify.World, scope *verify.Item, rules []*model.Rule) {
	for _, rule := range rules {
		o.note(rule.Place.Pointer, false)
		world.Bind(scope, rule.Steps, func([]*verify.Item) { o.note(rule.Place.Pointer, true) })
	}
}

func (o observations) noteRecommendations(world *verify.World, item *verify.Item, scope *model.Scope) {
	for _, soft := range world.Model.SoftRules {
		if soft.Scope != scope {
			continue
		}
		kept := 0
		world.Bind(item, soft.Steps, func([]*verify.Item) { kept++ })
		for _, broken := range world.Advice("") {
			if broken.Rule == soft && broken.Scope == item && soft.Table == nil {
				kept--
			}
		}
		o.note(soft.Place.Pointer, kept > 0)
	}
}

func found(m *model.Model, report Report) map[string]bool {
	dead, x := map[string]bool{}, newIndex(m)
	for _, finding := range report.Findings {
		switch finding.Kind {
		case DeadPart, DeadActivity, UnboundRule, DeadVariable, DeadAdvice:
			dead[finding.Pointer] = true
		case DeadValue, Forced:
			d := x.find(finding.Path)
			for at := int64(0); d.variable != nil && at < d.size(); at++ {
				value := d.value(at)
				if slices.Contains(finding.Values, value) || inRanges(value, finding.Ranges) || finding.Kind == Forced && value == protocol.Bool(false) {
					dead[d.title+" = "+value.String()] = true
				}
			}
		}
	}
	return dead
}
