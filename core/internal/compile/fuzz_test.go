package compile

import (
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
)

// Whatever loads must unroll or be refused at a place, and what is small must
// have the instances that the verifier gives it.
func FuzzUnroll(f *testing.F) {
	for seed := range uint64(12) {
		f.Add(modeltest.Random(seed).Text())
		g := grammar{rand.New(rand.NewPCG(seed, 3))}
		f.Add([]byte(mixedModel(g.number(2), `"`+g.condition(2)+`"`)))
	}
	f.Add([]byte(shed))
	f.Add([]byte(chain(`, "rules": ["sum(..A.w) <= 4"]`, `, "variables": {"w": {"min": 1, "max": 2}}`)))
	f.Fuzz(func(t *testing.T, source []byte) {
		m, _ := model.Load(source, nil)
		if m == nil {
			return
		}
		u, diagnostics := Model(m, nil)
		if u == nil {
			if len(diagnostics) != 1 || diagnostics[0].Line < 1 || diagnostics[0].Message == "" {
				t.Fatalf("refused with %v", diagnostics)
			}
			return
		}
		for i := range u.Entries {
			entry := &u.Entries[i]
			if found, err := u.Lookup(entry.Path); found != entry || entry.Value(entry.Low).IsZero() || entry.Value(entry.High).IsZero() {
				t.Fatalf("%s: %v", entry.Path, err)
			}
			if entry.High-entry.Low > 50 {
				return
			}
		}
		if len(u.Entries) < 40 {
			if difference, _ := disagreement(m, u, 300); difference != "" {
				t.Fatalf("the problem %s", difference)
			}
		}
	})
}
