package modeltest

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the seed of the first random model")
	models    = flag.Uint64("models", 400, "how many random models to try")
	steps     = flag.Int("steps", 3000, "the most steps that listing one model's instances may take")
)

var errSkipped = errors.New("the model is not valid, or too large to list")

// fault is a wrong answer. Shrinking keeps its kind.
type fault struct{ kind, detail string }

func (f *fault) Error() string { return f.kind + ": " + f.detail }

func kindOf(err error) string {
	if f, ok := errors.AsType[*fault](err); ok {
		return f.kind
	}
	return ""
}

func TestRandomModelsAgreeWithBruteForce(t *testing.T) { tryMany(t, Random, *firstSeed, *models) }

func TestRichModelsAgreeWithBruteForce(t *testing.T) { tryMany(t, Rich, *firstSeed, *models/2) }

// Small models are never hard enough for these to set in by themselves.
func TestForcedMechanismsAgreeWithBruteForce(t *testing.T) {
	for i, mechanism := range []struct {
		name   string
		forced *bool
	}{{"relaxation", &solver.ForceRelaxation}, {"symmetry", &search.ForceSymmetry}, {"decomposition", &search.ForceDecomposition}} {
		t.Run(mechanism.name, func(t *testing.T) {
			*mechanism.forced = true
			defer func() { *mechanism.forced = false }()
			tryMany(t, Rich, *firstSeed+uint64(i+1)**models, *models/4)
		})
	}
}

func tryMany(t *testing.T, generate func(seed uint64) Draft, first, count uint64) {
	var tried uint64
	reported := map[string]bool{}
	for seed := first; seed < first+count; seed++ {
		err := try(generate(seed), seed)
		if !errors.Is(err, errSkipped) {
			tried++
		}
		if kind := kindOf(err); reported[kind] {
			t.Errorf("seed %d: %s", seed, kind)
		} else if kind != "" {
			reported[kind] = true
			least := Shrink(generate(seed), func(d Draft) bool { return kindOf(try(d, seed)) == kind })
			t.Errorf("seed %d: %v\n%s", seed, try(least, seed), least.Text())
		}
	}
	if t.Logf("%d of %d models were small enough", tried, count); tried < count/2 {
		t.Error("too few models were tried")
	}
}

// trial is one engine on one model, beside the truth about that model.
type trial struct {
	Space
	*rand.Rand
	text   []byte
	model  *model.Model
	engine *core.Engine
	paths  []string
	sent   []string

	// adopts tells that a solve replaces the proposal, and adopted that one, or a restore, has.
	adopts, adopted bool

	choices      []protocol.Choice
	past, future [][]protocol.Choice
}

func try(d Draft, seed uint64) (err error) {
	t := &trial{Rand: rand.New(rand.NewPCG(seed, 1)), text: d.Text(), adopts: seed%2 == 0}
	var ok bool
	if t.model, _ = model.Load(t.text, nil); t.model == nil {
		return errSkipped
	}
	if t.Space, ok = Explore(t.model, *steps); !ok {
		return errSkipped
	}
	if _, refusals := compile.Model(t.model, nil); refusals != nil && strings.HasPrefix(refusals[0].Message, limit.TooLarge) {
		return errSkipped
	}
	t.markAll(t.Instances)
	t.engine = core.NewEngine(core.Options{})
	defer t.engine.Close()
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case *fault:
			err = raised
		default:
			panic(raised)
		}
	}()
	t.run()
	return nil
}

// expect ends the trial unless a condition holds.
func (t *trial) expect(holds bool, kind string, details ...any) {
	if !holds {
		panic(&fault{kind, asJSON(details) + "\nafter " + strings.Join(t.sent, "\n      ")})
	}
}

func (t *trial) do(request protocol.Request) protocol.Reply {
	if request.Op != protocol.OpLoad {
		t.sent = append(t.sent, asJSON(request))
	}
	if request.Op == protocol.OpSolve {
		request.Trial = !t.adopts
	}
	t.adopted = t.adopted || request.Op == protocol.OpRestore || request.Op == protocol.OpSolve && t.adopts
	var unsound []protocol.Instance
	reply := t.engine.Do(request, t.checkEarly(&unsound))
	t.expect(unsound == nil, "an early reply has no instance", unsound)
	t.expect(reply.OK || reply.Error.Code != protocol.Internal, "internal error", reply.Error)
	return reply
}

// checkEarly returns a check that early replies hold only instances. It runs on
// the engine's goroutine, so it leaves the complaint to [trial.do].
func (t *trial) checkEarly(unsound *[]protocol.Instance) func(protocol.Reply) {
	return func(early protocol.Reply) {
		instance := early.Instance
		if early.State != nil {
			instance = early.State.Proposal
		}
		if instance != nil && !t.isListed(instance) {
			*unsound = append(*unsound, instance)
		}
	}
}

func (t *trial) ask(request protocol.Request) protocol.Reply {
	reply := t.do(request)
	t.expect(reply.OK, fmt.Sprint(request.Op, " is refused"), reply.Error, reply.Diagnostics)
	return reply
}

func (t *trial) run() {
	load := protocol.Request{Op: protocol.OpLoad, Model: t.text}
	if len(t.Instances) == 0 {
		reply := t.do(load)
		t.expect(!reply.OK && reply.Error.Code == protocol.NoInstance, "load should find no instance", reply.Error, reply.Diagnostics)
		t.checkRules(reply.Explanation, nil)
		return
	}
	paths := map[string]bool{}
	for _, instance := range t.Instances {
		for path := range instance {
			paths[strings.TrimPrefix(path, doesNotApply)] = true
		}
	}
	t.paths = slices.Sorted(maps.Keys(paths))
	t.checkState(t.ask(load).State)
	t.checkQueries()
	for range 10 {
		t.step()
		if t.IntN(4) == 0 {
			t.checkQueries()
		}
	}
}

func (t *trial) step() {
	switch roll := t.IntN(10); {
	case roll == 0 && len(t.choices) > 0:
		path := t.choices[t.IntN(len(t.choices))].Path
		t.change(without(t.choices, path))
		t.checkState(t.ask(protocol.Request{Op: protocol.OpRetract, Choice: protocol.Choice{Path: path}}).State)
	case roll == 1 && len(t.past) > 0:
		t.future = append(t.future, t.choices)
		t.choices, t.past = t.past[len(t.past)-1], t.past[:len(t.past)-1]
		t.checkState(t.ask(protocol.Request{Op: protocol.OpUndo}).State)
	case roll < 5 && len(t.future) > 0:
		t.past = append(t.past, t.choices)
		t.choices, t.future = t.future[len(t.future)-1], t.future[:len(t.future)-1]
		t.checkState(t.ask(protocol.Request{Op: protocol.OpRedo}).State)
	case roll == 2 && len(t.choices) > 1:
		saved := t.ask(protocol.Request{Op: protocol.OpSave}).Saved
		choices := t.choices
		t.change(nil)
		t.checkState(t.ask(protocol.Request{Op: protocol.OpReset}).State)
		t.change(choices)
		t.checkState(t.ask(protocol.Request{Op: protocol.OpRestore, Saved: saved}).State)
	default:
		t.choose(t.randomChoice())
	}
}

func (t *trial) change(choices []protocol.Choice) {
	t.past, t.choices, t.future = append(t.past, t.choices), choices, nil
}

func (t *trial) randomChoice() protocol.Choice {
	choice := protocol.Choice{Path: t.paths[t.IntN(len(t.paths))]}
	values := Values(t.Instances, choice.Path)
	if declared := t.Declared[choice.Path]; declared != nil && t.IntN(3) == 0 {
		values = declared
	} else if values == nil {
		values = Values(t.Instances, doesNotApply+choice.Path)
	}
	value := values[t.IntN(len(values))]
	switch roll := t.IntN(6); {
	case value.Kind() == protocol.Number && roll == 0:
		choice.Min = value
	case value.Kind() == protocol.Number && (roll == 1 || roll < 5 && strings.HasPrefix(choice.Path, "total.")):
		choice.Max = value
	default:
		choice.Value = value
	}
	return choice
}

func (t *trial) choose(choice protocol.Choice) {
	if slices.Contains(t.choices, choice) {
		return
	}
	request := protocol.Request{Op: protocol.OpChoose, Choice: choice}
	others := without(t.choices, choice.Path)
	if t.possible(others, choice) {
		t.change(append(others, choice))
		t.checkState(t.ask(request).State)
		return
	}
	reply := t.do(request)
	t.expect(!reply.OK && reply.Error.Code == protocol.Conflict, "an impossible choice is no conflict", reply.Error)
	t.checkConflict(reply, others, choice)
	if len(reply.Repairs) > 0 && t.IntN(3) == 0 {
		request.Force = true
		forced := t.ask(request)
		t.checkRepair(forced.Dropped, others, choice)
		t.change(append(without(others, forced.Dropped...), choice))
		t.checkState(forced.State)
	}
}

func (t *trial) possible(choices []protocol.Choice, more ...protocol.Choice) bool {
	all := slices.Concat(choices, more)
	return slices.ContainsFunc(t.Instances, func(instance protocol.Instance) bool { return Honours(instance, all...) })
}
