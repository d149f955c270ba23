package modeltest

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"flag"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

var (
	sales = flag.Int("sales", 1, "how many sales of each car and each outcome to click through")
	moves = flag.Int("moves", 8, "how many moves a walk through a real model makes")
)

const checkout = "../../.."

func readShared(t *testing.T, name string) []byte {
	t.Helper()
	folder := cmp.Or(os.Getenv("PRODPROC_SHARED"), filepath.Join(checkout, "../shared"))
	data, err := os.ReadFile(filepath.Join(folder, "data", name))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("data/%s is not in %s; set PRODPROC_SHARED to the folder of the public data", name, folder)
	}
	if err == nil && strings.HasSuffix(name, ".gz") {
		var unpacked io.Reader
		if unpacked, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(unpacked)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// client is an engine with a model, and with all the time that it needs.
type client struct {
	*testing.T
	engine *core.Engine
}

func open(t *testing.T, text []byte) client {
	c := client{t, core.NewEngine(core.Options{})}
	t.Cleanup(c.engine.Close)
	c.ask(protocol.Request{Op: protocol.OpLoad, Model: text, Refine: new(false)})
	return c
}

func (c client) do(request protocol.Request) protocol.Reply {
	request.TimeLimitMS = new(300_000.0)
	return c.engine.Do(request, nil)
}

func (c client) ask(request protocol.Request) protocol.Reply {
	c.Helper()
	reply := c.do(request)
	if !reply.OK {
		c.Fatal(request.Op, request.Choice, reply.Error, reply.Diagnostics)
	}
	return reply
}

// exact returns the state, once nothing in it is pending.
func (c client) exact(request protocol.Request) *protocol.State {
	c.Helper()
	state := c.ask(request).State
	for path, domain := range state.Variables {
		if domain.Proof == protocol.ProofPending {
			c.Fatal(path, "is still pending under", state.Choices)
		}
	}
	return state
}

func (c client) chooseAll(choices ...protocol.Choice) {
	c.Helper()
	for _, choice := range choices {
		c.ask(protocol.Request{Op: protocol.OpChoose, Choice: choice, Refine: new(false)})
	}
}

func TestADeadlineWorksBackwardsInTheCaseStudy(t *testing.T) {
	c := open(t, readShared(t, "case-study/building.json"))
	office := protocol.Choice{Path: "BuildingType", Value: protocol.Text("office_building")}
	c.chooseAll(protocol.Choice{Path: "Width", Value: protocol.Int(20)}, protocol.Choice{Path: "Length", Value: protocol.Int(30)})
	remaining := func(deadline int64, path string) string {
		c.chooseAll(protocol.Choice{Path: protocol.TotalTime, Max: protocol.Int(deadline)})
		domain := c.ask(protocol.Request{Op: protocol.OpDomain, Choice: protocol.Choice{Path: path}}).Variable
		return string(domain.Proof) + " " + asJSON(expand(*domain))
	}
	for _, check := range [][2]string{
		{remaining(689, "BuildingType"), `values ["warehouse","office_building"]`},
		{remaining(689, "StoryNum"), `values [1]`},
		{remaining(688, "BuildingType"), `values ["warehouse"]`},
	} {
		if check[0] != check[1] {
			t.Errorf("got %s, want %s", check[0], check[1])
		}
	}
	why := c.ask(protocol.Request{Op: protocol.OpWhy, Choice: office})
	if why.Possible || why.Explanation.Partial || !slices.Contains(why.Explanation.Choices, protocol.TotalTime) {
		t.Error("the reason does not name the deadline:", asJSON(why))
	}
	want := protocol.Choice{Path: protocol.TotalTime, Max: protocol.Int(689)}
	if !slices.ContainsFunc(why.Nearest, func(n protocol.Nearest) bool { return n.Choice == want && n.Proved }) {
		t.Error("the nearest deadline is not 689:", asJSON(why.Nearest))
	}
}

func TestRecordedSalesReachExactDomains(t *testing.T) {
	for _, car := range []string{"medium", "big"} {
		t.Run(car, func(t *testing.T) {
			records, err := csv.NewReader(bytes.NewReader(readShared(t, "renault/"+car+"-sales.csv"))).ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			c := open(t, readShared(t, "renault/"+car+".json.gz"))
			seen := map[protocol.Code]int{}
			for _, record := range records[1:] {
				sale := make([]protocol.Choice, len(record))
				for i, cell := range record {
					sale[i].Path = records[0][i]
					sale[i].Value, _ = protocol.ParseNumber(cell)
				}
				c.ask(protocol.Request{Op: protocol.OpReset, Refine: new(false)})
				refusal := codeOf(c.do(protocol.Request{Op: protocol.OpChoose, Choice: sale[0], With: sale[1:], Refine: new(false)}))
				if seen[refusal]++; seen[refusal] <= *sales && c.clickThrough(sale) != (refusal == "") {
					t.Errorf("the sale %v fares differently click by click", record)
				}
			}
			t.Log("sales by their refusal:", seen)
		})
	}
}

func codeOf(reply protocol.Reply) protocol.Code {
	if reply.OK {
		return ""
	}
	return reply.Error.Code
}

// clickThrough makes the choices of a sale, and reports whether all were accepted.
// Exactly the offered values must be. Any other is explained, unless the model
// does not know it at all.
func (c client) clickThrough(sale []protocol.Choice) bool {
	state, sound := c.exact(protocol.Request{Op: protocol.OpReset}), true
	for _, choice := range sale {
		request := protocol.Request{Op: protocol.OpChoose, Choice: choice}
		if slices.Contains(state.Variables[choice.Path].Values, choice.Value) {
			state = c.exact(request)
			continue
		}
		reply := c.do(request)
		explained := codeOf(reply) == protocol.Conflict && !reply.Explanation.Partial && len(reply.Explanation.Rules) > 0
		if sound = false; !explained && codeOf(reply) != protocol.BadValue {
			c.Fatal(choice, "was not offered, but gets", asJSON(reply))
		}
	}
	return sound
}

func TestAWalkEndsWhereAFreshEngineStarts(t *testing.T) {
	for _, name := range []string{"bicycle", "shelving", "building"} {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(checkout, "models", name+".json"))
			if err != nil {
				t.Fatal(err)
			}
			walk(t, text)
		})
	}
	for _, car := range []string{"medium", "megane"} {
		t.Run(car, func(t *testing.T) { walk(t, readShared(t, "renault/"+car+".json.gz")) })
	}
}

// walk chooses, retracts and undoes at random. After each move it compares the
// state with that of an engine that has only been given the choices that stand.
func walk(t *testing.T, text []byte) {
	m, _ := model.Load(text, nil)
	c, random := open(t, text), rand.New(rand.NewPCG(*firstSeed, 2))
	state := c.exact(protocol.Request{Op: protocol.OpState})
	for range *moves {
		state = c.exact(randomMove(random, state))
		if violations := verify.Check(m, state.Proposal); len(violations) > 0 || !Honours(state.Proposal, state.Choices...) {
			t.Fatal("the proposal does not fit", state.Choices, violations)
		}
		fresh := open(t, text)
		fresh.chooseAll(state.Choices...)
		theirs := fresh.exact(protocol.Request{Op: protocol.OpState}).Variables
		for path, ours := range state.Variables {
			other, listed := theirs[path]
			if !listed {
				other = *fresh.ask(protocol.Request{Op: protocol.OpDomain, Choice: protocol.Choice{Path: path}}).Variable
			}
			if promised(ours) != promised(other) {
				t.Fatalf("under %v, %s has %s, but %s in a fresh engine", state.Choices, path, promised(ours), promised(other))
			}
		}
	}
}

// promised returns as much of a domain as its proof fixes.
func promised(domain protocol.Domain) string {
	if domain.Proof == protocol.ProofBounds {
		return asJSON([]protocol.Value{domain.Ranges[0][0], domain.Ranges[len(domain.Ranges)-1][1]})
	}
	return asJSON(expand(domain))
}

func randomMove(random *rand.Rand, state *protocol.State) protocol.Request {
	switch roll := random.IntN(7); {
	case roll == 0 && len(state.Choices) > 0:
		return protocol.Request{Op: protocol.OpRetract, Choice: protocol.Choice{Path: state.Choices[random.IntN(len(state.Choices))].Path}}
	case roll == 1 && state.CanUndo:
		return protocol.Request{Op: protocol.OpUndo}
	}
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(state.Variables)), func(path string) bool {
		return state.Variables[path].Proof != protocol.ProofValues || len(expand(state.Variables[path])) < 2
	})
	if len(paths) == 0 {
		return protocol.Request{Op: protocol.OpReset}
	}
	path := paths[random.IntN(len(paths))]
	values := expand(state.Variables[path])
	return protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: path, Value: values[random.IntN(len(values))]}}
}
