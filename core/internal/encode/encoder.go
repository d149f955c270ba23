package encode

import (
	"cmp"
	"encoding/binary"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// encoder writes one flat problem.
type encoder struct {
	*Unrolled
	limit.Meter
	census census
	// depth counts the operators that are being encoded, one inside the other.
	depth int
	model *model.Model

	// tree holds the parts and then the process and its activities, parents first.
	tree          []*item
	root, process *item
	partsOf       [][]*item // by node
	totalTime     flat.Var
	totalPrice    *value
	priceEntry    paths.Entry
	// subtotal is what the charge in hand reads.
	subtotal value

	// draft is nil unless the tree is still growing.
	draft *draft
	// rewritten holds definitions that are tried in place of the written ones.
	rewritten map[*model.Variable]*model.Formula
	// needs gathers what must hold for the values in hand not to divide by zero.
	needs []condition

	// These share what has been made before.
	codings        map[*model.Domain]*coding
	everyPart      map[*expr.Step][]*item
	aggregates     map[aggregateKey]*aggregate
	rows           map[rowsKey]*flat.Rows
	indexes        map[*expr.Value]map[expr.Value][]int64
	defined        map[string]flat.Var
	reified        map[string]reification
	indicators     map[flat.Lit]flat.Var
	identities     map[any]int64
	grids          map[*model.Grid]*gridArrays
	stepFunctions  map[sampling]*stepFunction
	availabilities map[string]*flat.Pieces
	clock          *clock
}

// Tree makes the flat problem of a tree with no open branch, or panics with a
// [limit.Refusal].
func Tree(tree *unroll.Tree) *Unrolled {
	e := newEncoder(tree.Model, tree.Pause)
	if refused := limit.Catch(func() { e.encode(tree.Root) }); refused != nil {
		if refused.Overflow {
			refused.Message = cmp.Or(e.adviseRounding(tree), refused.Message)
		}
		panic(refused)
	}
	e.forget()
	return e.Unrolled
}

func newEncoder(m *model.Model, pause func()) *encoder {
	e := &encoder{
		Unrolled: &Unrolled{Problem: flat.New(), Origins: make([]Origin, 1)},
		Meter:    limit.Meter{Pause: pause},
		model:    m,
		partsOf:  make([][]*item, len(m.Nodes)),
		codings:  map[*model.Domain]*coding{},
	}
	e.encoder, e.Root = e, m.Root.Name
	e.At(&m.Named)
	e.forget()
	return e
}

// forget lets go of what is only kept for sharing.
func (e *encoder) forget() {
	e.everyPart = map[*expr.Step][]*item{}
	e.aggregates = map[aggregateKey]*aggregate{}
	e.rows = map[rowsKey]*flat.Rows{}
	e.indexes = map[*expr.Value]map[expr.Value][]int64{}
	e.defined = map[string]flat.Var{}
	e.reified = map[string]reification{}
	e.indicators = map[flat.Lit]flat.Var{}
	e.identities = map[any]int64{}
	e.grids = map[*model.Grid]*gridArrays{}
	e.stepFunctions = map[sampling]*stepFunction{}
	e.availabilities = map[string]*flat.Pieces{}
}

func (e *encoder) encode(root *unroll.Part) {
	e.addProduct(root)
	e.addProcess()
	for _, it := range e.tree {
		e.postTimes(it)
	}
	for _, it := range e.tree {
		for index := range it.variables {
			e.variable(it, index)
		}
		e.postConditions(it)
		e.postInstances(it)
	}
	e.addTotals()
	e.postRules()
	e.postResources()
	e.addRecommendations()
	for i := range e.Entries {
		e.settle(&e.Entries[i])
	}
}

// settle gives an entry the bounds that its variable has in the end.
func (e *encoder) settle(entry *paths.Entry) {
	variable := e.Problem.Variables[entry.Var]
	entry.Low, entry.High = variable.Min, variable.Max
}

func (e *encoder) newVar(name string, low, high int64) flat.Var {
	if low < -flat.MaxMagnitude || high > flat.MaxMagnitude {
		e.Overflow()
	}
	if len(e.Problem.Variables) > limit.MaxVariables {
		e.PastLimit(limit.MaxVariables, "variables")
	}
	e.Spend(2 + len(name)/16)
	return e.Problem.NewVar(name, low, high)
}

func (e *encoder) newBool() flat.Lit {
	return flat.Lit{Var: e.newVar("", 0, 1), Relation: flat.AtLeast, Value: 1}
}

// source is an origin that gets its number when a constraint first needs it.
// Nil stands for [flat.Definition].
type source struct {
	Origin
	id flat.Origin
}

// What it takes to keep these, in the units of [limit.MaxSize].
const constraintSize, originSize = 4, 7

// emit posts a constraint of so many terms, under a guard that it may keep.
func (e *encoder) emit(from *source, body flat.Body, terms int, guard ...flat.Lit) {
	e.Spend(constraintSize + terms + len(guard))
	id := flat.Definition
	if from != nil {
		if from.id == flat.Definition {
			e.Spend(originSize + len(from.Parts))
			from.id = flat.Origin(len(e.Origins))
			e.Origins = append(e.Origins, from.Origin)
		}
		id = from.id
	}
	e.Problem.Post(id, body, guard...)
}

// key names a definition, so that an equal one can share its variable.
type key []byte

// keySize is what it takes to keep a key, in the units of [limit.MaxSize].
const keySize = 6

func newKey(kind byte) key { return append(make(key, 0, 48), kind) }

func (k key) ints(numbers ...int64) key {
	for _, n := range numbers {
		k = binary.AppendVarint(k, n)
	}
	return k
}

func (k key) lit(l flat.Lit) key { return k.ints(int64(l.Var), int64(l.Relation), l.Value) }

func (k key) affines(affines ...flat.Affine) key {
	for _, a := range affines {
		k = k.ints(a.Coefficient, int64(a.Var), a.Offset)
	}
	return k
}

func (k key) terms(terms []flat.Term) key {
	k = k.ints(int64(len(terms)))
	for _, t := range terms {
		k = k.ints(t.Coefficient, int64(t.Var))
	}
	return k
}

// define returns the variable of a total function, which body posts if it is new.
func (e *encoder) define(k key, low, high int64, body func(result flat.Var) flat.Body) form {
	if low == high {
		return integer(low)
	}
	result, known := e.defined[string(k)]
	if !known {
		result = e.newVar("", low, high)
		e.emit(nil, body(result), keySize+len(k)/2)
		e.defined[string(k)] = result
	}
	return e.formOf(result)
}
