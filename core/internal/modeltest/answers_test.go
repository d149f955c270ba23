package modeltest

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func asJSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func without(choices []protocol.Choice, paths ...string) []protocol.Choice {
	return slices.DeleteFunc(slices.Clone(choices), func(c protocol.Choice) bool { return slices.Contains(paths, c.Path) })
}

func only(choices []protocol.Choice, paths []string) []protocol.Choice {
	return slices.DeleteFunc(slices.Clone(choices), func(c protocol.Choice) bool { return !slices.Contains(paths, c.Path) })
}

func exact(value protocol.Value) expr.Number {
	n, _ := expr.NumberOf(value)
	return n
}

// doesNotApply starts, in a trial's instances, the path of a variable whose "when" is false.
// So no choice on it is honoured, and its value is in no domain.
const doesNotApply = "~"

func (t *trial) marked(instance protocol.Instance) protocol.Instance {
	marked, world := maps.Clone(instance), verify.Evaluate(t.model, instance)
	for _, item := range slices.Concat(world.Parts, world.Activities, []*verify.Item{world.Process}) {
		for i, variable := range item.Scope.Variables {
			if path := expr.JoinPath(item.Path, variable.Name); !world.Applies(item, i) {
				marked[doesNotApply+path] = instance[path]
				delete(marked, path)
			}
		}
	}
	return marked
}

func (t *trial) markAll(instances []protocol.Instance) {
	for i, instance := range instances {
		instances[i] = t.marked(instance)
	}
}

func unmarked(marked protocol.Instance) protocol.Instance {
	instance := protocol.Instance{}
	for path, value := range marked {
		instance[strings.TrimPrefix(path, doesNotApply)] = value
	}
	return instance
}

func (t *trial) isListed(instance protocol.Instance) bool {
	instance = t.marked(instance)
	return slices.ContainsFunc(t.Instances, func(known protocol.Instance) bool { return maps.Equal(known, instance) })
}

func (t *trial) checkInstance(instance protocol.Instance, what string) {
	t.expect(t.isListed(instance), what+" is no instance", instance)
	t.expect(Honours(t.marked(instance), t.choices...), what+" breaks a choice", instance)
}

func (t *trial) checkState(state *protocol.State) {
	strange := slices.ContainsFunc(state.Choices, func(c protocol.Choice) bool { return !slices.Contains(t.choices, c) })
	t.expect(!strange && len(state.Choices) == len(t.choices), "wrong choices", state.Choices, t.choices)
	t.checkInstance(state.Proposal, "the proposal")
	marked := t.marked(state.Proposal)
	for _, path := range owed(t.model, state.Proposal) {
		_, listed := state.Variables[path]
		_, applies := marked[path]
		t.expect(listed == applies, "a path is missing from the state, or does not apply", path)
	}
	t.checkAdvice(state)
	for _, path := range slices.Sorted(maps.Keys(state.Variables)) {
		t.checkDomain(path, state.Variables[path])
	}
}

// checkAdvice requires that the state name the broken recommendations, and that no
// instance could follow the first of them along with all before it. The values of an adopted
// result go ahead of recommendations.
func (t *trial) checkAdvice(state *protocol.State) {
	brokenIn := func(instance protocol.Instance) (rules []int) {
		for _, broken := range verify.Evaluate(t.model, instance).Advice("") {
			rules = append(rules, slices.Index(t.model.SoftRules, broken.Rule))
		}
		return slices.Compact(rules)
	}
	broken := brokenIn(state.Proposal)
	t.expect(slices.EqualFunc(broken, state.Advice, func(rule int, advice protocol.Advice) bool {
		return advice.Pointer == t.model.SoftRules[rule].Place.Pointer && advice.Message != ""
	}), "wrong advice", state.Advice, broken)
	if broken == nil || t.adopted {
		return
	}
	for _, instance := range t.Honouring(t.choices...) {
		other := brokenIn(unmarked(instance))
		t.expect(other != nil && other[0] <= broken[0], "a recommendation could be followed", state.Proposal, instance)
	}
}

// owed lists the paths that a state must have an entry for, while they apply.
func owed(m *model.Model, proposal protocol.Instance) []string {
	paths := []string{protocol.TotalPrice, protocol.TotalTime}
	world := verify.Evaluate(m, proposal)
	for _, item := range append(world.Parts, world.Process) {
		for _, variable := range item.Scope.Variables {
			if !variable.Hidden {
				paths = append(paths, expr.JoinPath(item.Path, variable.Name))
			}
		}
		for slot := 0; item.Node != nil && slot < len(item.Node.Edges); slot++ {
			paths = append(paths, expr.JoinPath(item.Path, item.Node.Edges[slot].Name))
		}
	}
	return paths
}

// expand lists the values of a domain, ascending.
func expand(domain protocol.Domain) []protocol.Value {
	values := slices.Clone(domain.Values)
	step := expr.Int(1)
	if !domain.Step.IsZero() {
		step = exact(domain.Step)
	}
	for _, between := range domain.Ranges {
		for n := exact(between[0]); n.Compare(exact(between[1])) <= 0; n = n.Add(step) {
			values = append(values, n.Protocol())
		}
	}
	slices.SortFunc(values, expr.CompareDecimals)
	return values
}

func (t *trial) checkDomain(path string, domain protocol.Domain) {
	if domain.Text {
		return
	}
	want := Values(t.Honouring(without(t.choices, path)...), path)
	if domain.Proof == protocol.ProofValues {
		t.expect(slices.Equal(expand(domain), want), "wrong values", path, domain, want)
		return
	}
	isTime := strings.HasSuffix(path, ".start") || strings.HasSuffix(path, ".end")
	t.expect(domain.Proof == protocol.ProofBounds && (isTime || t.Declared[path] == nil), "weak proof", path, domain)
	if len(want) == 0 || len(domain.Ranges) == 0 {
		t.expect(len(want) == len(domain.Ranges), "wrong bounds", path, domain, want)
		return
	}
	ends := [2]protocol.Value{domain.Ranges[0][0], domain.Ranges[len(domain.Ranges)-1][1]}
	t.expect(ends == [2]protocol.Value{want[0], want[len(want)-1]}, "wrong bounds", path, domain, want)
	for _, value := range want {
		t.expect(slices.ContainsFunc(domain.Ranges, func(between [2]protocol.Value) bool {
			return Honours(protocol.Instance{path: value}, protocol.Choice{Path: path, Min: between[0], Max: between[1]})
		}), "a possible value is left out", path, domain, value)
	}
}

func (t *trial) checkQueries() {
	remaining := t.Honouring(t.choices...)
	t.checkConfigurations(remaining)
	t.checkOptimum(remaining)
	t.checkFrontier(remaining)
	for range 3 {
		path := t.paths[t.IntN(len(t.paths))]
		t.checkDomain(path, *t.ask(protocol.Request{Op: protocol.OpDomain, Choice: protocol.Choice{Path: path}}).Variable)
	}
	choice := t.randomChoice()
	others := without(t.choices, choice.Path)
	reply := t.ask(protocol.Request{Op: protocol.OpWhy, Choice: choice})
	if t.expect(reply.Possible == t.possible(others, choice), "why is wrong about what is possible"); !reply.Possible {
		t.checkConflict(reply, others, choice)
	}
}

func (t *trial) checkConfigurations(remaining []protocol.Instance) {
	var want, got []string
	for _, instance := range remaining {
		configuration := unmarked(instance)
		maps.DeleteFunc(configuration, func(path string, _ protocol.Value) bool {
			return strings.HasPrefix(path, "process.") || strings.HasPrefix(path, "total.")
		})
		want = append(want, asJSON(configuration))
	}
	reply := t.ask(protocol.Request{Op: protocol.OpEnumerate, Limit: len(want) + 1})
	for _, configuration := range reply.Configurations {
		got = append(got, asJSON(configuration))
	}
	slices.Sort(got)
	slices.Sort(want)
	want = slices.Compact(want)
	t.expect(*reply.Complete && slices.Equal(got, want), "wrong configurations", len(got), len(want))
}

func (t *trial) checkOptimum(remaining []protocol.Instance) {
	weights := [][2]int64{{1, 0}, {0, 1}, {2, -3}}[t.IntN(3)]
	objective := []string{"total.time", "total.price", "2 * total.price - 3 * total.time"}[weights[0]]
	valueOf := func(instance protocol.Instance) expr.Number {
		price, time := exact(instance[protocol.TotalPrice]), exact(instance[protocol.TotalTime])
		return price.Mul(expr.Int(weights[0])).Add(time.Mul(expr.Int(weights[1])))
	}
	order := func(a, b protocol.Instance) int { return valueOf(a).Compare(valueOf(b)) }
	request, best := protocol.Request{Op: protocol.OpSolve, Minimize: objective}, slices.MinFunc(remaining, order)
	if t.IntN(3) == 0 {
		request, best = protocol.Request{Op: protocol.OpSolve, Maximize: objective}, slices.MaxFunc(remaining, order)
	}
	reply, want := t.ask(request), valueOf(best).Protocol()
	t.checkInstance(reply.Instance, "the optimum")
	proved := reply.Status == protocol.Optimal && reply.Objective == want && reply.Bound == want
	t.expect(proved && order(reply.Instance, best) == 0, "wrong optimum", reply.Status, reply.Objective, reply.Bound, want)
}

func (t *trial) checkFrontier(remaining []protocol.Instance) {
	var want, got [][2]protocol.Value
	for _, time := range Values(remaining, protocol.TotalTime) {
		inTime := Space{Instances: remaining}.Honouring(protocol.Choice{Path: protocol.TotalTime, Max: time})
		if price := Values(inTime, protocol.TotalPrice)[0]; want == nil || price != want[len(want)-1][1] {
			want = append(want, [2]protocol.Value{time, price})
		}
	}
	reply := t.ask(protocol.Request{Op: protocol.OpFrontier, Limit: 100})
	for _, point := range reply.Points {
		t.checkInstance(point.Instance, "a point of the frontier")
		matches := point.Time == point.Instance[protocol.TotalTime] && point.Price == point.Instance[protocol.TotalPrice]
		t.expect(matches && point.Proved, "wrong point", point)
		got = append(got, [2]protocol.Value{point.Time, point.Price})
	}
	t.expect(*reply.Complete && slices.Equal(got, want), "wrong frontier", got, want)
}
