package modeltest

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

func (t *trial) checkConflict(reply protocol.Reply, others []protocol.Choice, refused protocol.Choice) {
	t.expect(reply.Explanation != nil, "no explanation")
	blamed := only(others, reply.Explanation.Choices)
	t.expect(len(blamed) == len(reply.Explanation.Choices) && !t.possible(blamed, refused), "the explanation is no conflict", reply.Explanation)
	for _, choice := range blamed {
		t.expect(t.possible(without(blamed, choice.Path), refused), "the explanation has a choice to spare", reply.Explanation)
	}
	t.checkRules(reply.Explanation, append(blamed, refused))

	t.expect((len(reply.Repairs) > 0) == t.possible(nil, refused), "repairs are missing", reply.Repairs)
	t.expect(slices.IsSortedFunc(reply.Repairs, func(a, b []string) int { return len(a) - len(b) }), "repairs are out of order", reply.Repairs)
	for _, repair := range reply.Repairs {
		t.checkRepair(repair, others, refused)
	}
	for _, instance := range t.Honouring(refused) {
		broken := slices.DeleteFunc(slices.Clone(others), func(c protocol.Choice) bool { return Honours(instance, c) })
		t.expect(len(broken) >= len(reply.Repairs[0]), "a smaller repair exists", reply.Repairs, broken)
	}
	for _, nearest := range reply.Nearest {
		t.checkNearest(nearest, append(slices.Clone(others), refused))
	}
}

func (t *trial) checkRepair(repair []string, others []protocol.Choice, refused protocol.Choice) {
	kept := without(others, repair...)
	t.expect(len(kept)+len(repair) == len(others) && t.possible(kept, refused), "a repair does not repair", repair)
	for _, choice := range only(others, repair) {
		t.expect(!t.possible(kept, refused, choice), "a repair has a choice to spare", repair)
	}
}

func (t *trial) checkNearest(nearest protocol.Nearest, all []protocol.Choice) {
	kept, old := without(all, nearest.Path), only(all, []string{nearest.Path})[0]
	t.expect(t.possible(kept, nearest.Choice), "the nearest limit does not work", nearest)
	if !old.Max.IsZero() {
		least := Values(t.Honouring(kept...), nearest.Path)[0]
		t.expect(nearest.Proved && expr.CompareDecimals(nearest.Max, least) == 0, "a nearer limit works", nearest, least)
	}
}

// checkRules checks that the conflict stays when the rules that an explanation
// does not name are struck from the model.
func (t *trial) checkRules(explanation *protocol.Explanation, choices []protocol.Choice) {
	t.expect(explanation != nil && !explanation.Partial, "the explanation is partial", explanation)
	for _, rule := range explanation.Rules {
		t.expect(rule.Message != "" && rule.Line > 0, "a rule has no message or no place", rule)
	}
	relaxed, _ := model.Load(t.text, nil)
	for _, rules := range ruleLists(relaxed) {
		*rules = slices.DeleteFunc(*rules, func(rule *model.Rule) bool {
			return !slices.ContainsFunc(explanation.Rules, func(named protocol.Rule) bool { return named.Pointer == rule.Place.Pointer })
		})
	}
	if endsByItself(relaxed) {
		space, _ := Explore(relaxed, *steps)
		t.markAll(space.Instances)
		t.expect(len(space.Honouring(choices...)) == 0, "the explanation lacks a rule", explanation)
	}
}

func ruleLists(m *model.Model) []*[]*model.Rule {
	lists := []*[]*model.Rule{&m.Rules, &m.Coupling}
	for _, node := range m.Nodes {
		lists = append(lists, &node.Rules)
		for _, edge := range node.Edges {
			lists = append(lists, &edge.Rules)
		}
	}
	for activities := []*model.Activity{&m.Process.Activity}; len(activities) > 0; activities = activities[1:] {
		lists = append(lists, &activities[0].Rules)
		activities = append(activities, activities[0].Activities...)
	}
	return lists
}

// endsByItself reports whether a random model is finite without its rules.
func endsByItself(m *model.Model) bool {
	return !slices.ContainsFunc(m.Nodes, func(node *model.Node) bool {
		return slices.ContainsFunc(node.Edges, func(edge *model.Edge) bool { return edge.Name == "next" && !edge.HasMaxDepth })
	})
}
