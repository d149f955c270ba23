package present

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func TestRoundedAmountsAddUpAndStayClose(t *testing.T) {
	random, cent := rand.New(rand.NewPCG(1, 2)), expr.Fraction(1, 100)
	for range 2000 {
		exact := make([]expr.Number, random.IntN(9))
		for i := range exact {
			exact[i] = expr.Fraction(random.Int64N(2000)-800, []int64{1, 3, 200, 1000}[random.IntN(4)])
		}
		var want, got expr.Number
		for i, rounded := range apportion(exact, 2) {
			want, got = want.Add(exact[i]), got.Add(rounded)
			if !rounded.Div(cent).IsInt() || rounded.Sub(exact[i]).Abs().Compare(cent) >= 0 {
				t.Fatalf("%s became %s", exact[i], rounded)
			}
		}
		if want = want.Div(cent).Round().Mul(cent); got != want {
			t.Fatalf("%v add up to %s, not %s", exact, got, want)
		}
	}
}

func TestRandomModelsAreWordedAndOutlined(t *testing.T) {
	outlined := 0
	for seed := range uint64(200) {
		m, _ := model.Load(modeltest.Rich(seed).Text(), nil)
		if m == nil {
			continue
		}
		unrolled, _ := compile.Model(m, nil)
		if unrolled == nil {
			continue
		}
		for _, origin := range unrolled.Origins {
			for _, language := range []string{"en", "de"} {
				if said := Sentence(m, origin, language); len(said) < 8 || strings.ContainsAny(said, "<>=%") || strings.Contains(said, "  ") {
					t.Errorf("seed %d: %q", seed, said)
				}
			}
		}
		if space, _ := modeltest.Explore(m, 300); len(space.Instances) > 0 {
			checkOutline(t, m, space.Instances[len(space.Instances)-1])
			outlined++
		}
	}
	if outlined < 40 {
		t.Errorf("only %d models had an instance", outlined)
	}
}

// checkOutline asks that the outline agree with the instance, path by path.
func checkOutline(t *testing.T, m *model.Model, instance protocol.Instance) {
	t.Helper()
	outline := Outline(verify.Evaluate(m, instance), instance, nil, "en")
	var check func(items []protocol.Item)
	check = func(items []protocol.Item) {
		for _, item := range items {
			if _, exists := instance[item.Path]; !exists && item.Kind != protocol.PartItem && item.Kind != protocol.GroupItem {
				t.Errorf("%s is not in the instance", item.Path)
			}
			check(item.Items)
		}
	}
	check(outline.Product.Items)
	for path := range instance {
		if label := Label(m, path, "en"); strings.ContainsAny(label, "[`") {
			t.Errorf("%s is labelled %s", path, label)
		}
	}
	if off := outline.Quote.Total.Float() - instance[protocol.TotalPrice].Float(); math.Abs(off) > 0.501*math.Pow10(-m.Decimals()) {
		t.Errorf("the quote comes to %s, and the price is %s", outline.Quote.Total, instance[protocol.TotalPrice])
	}
	if s := outline.Schedule; s != nil && s.End > 0 && len(criticalLabels(s.Activities)) == 0 {
		t.Error("nothing decides the finish")
	}
}
