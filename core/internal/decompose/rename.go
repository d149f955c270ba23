package decompose

import (
	"encoding/binary"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// key identifies what was written to it.
type key []byte

func (k key) ints(numbers ...int64) key {
	for _, n := range numbers {
		k = binary.AppendVarint(k, n)
	}
	return k
}

// renamer copies constraints with other variables, and writes a key that is the
// same only for equal copies.
type renamer struct {
	variable func(flat.Var) flat.Var
	literal  func(flat.Lit) flat.Lit
	key      key
	// shared numbers the data that constraints point to.
	shared map[any]int64
}

func (r *renamer) write(numbers ...int64) { r.key = r.key.ints(numbers...) }

func (r *renamer) data(pointer any) {
	if _, found := r.shared[pointer]; !found {
		r.shared[pointer] = int64(len(r.shared))
	}
	r.write(r.shared[pointer])
}

func (r *renamer) v(v flat.Var) flat.Var {
	v = r.variable(v)
	r.write(int64(v))
	return v
}

func (r *renamer) lit(l flat.Lit) flat.Lit {
	l = r.literal(l)
	r.write(int64(l.Var), int64(l.Relation), l.Value)
	return l
}

func (r *renamer) affine(a flat.Affine) flat.Affine {
	r.write(a.Coefficient, a.Offset)
	return flat.Affine{Coefficient: a.Coefficient, Var: r.v(a.Var), Offset: a.Offset}
}

func (r *renamer) term(t flat.Term) flat.Term {
	r.write(t.Coefficient)
	return flat.Term{Coefficient: t.Coefficient, Var: r.v(t.Var)}
}

func (r *renamer) optional(o flat.Optional) flat.Optional {
	return flat.Optional{Present: r.lit(o.Present), Value: r.affine(o.Value)}
}

func each[T any](r *renamer, items []T, rename func(T) T) []T {
	r.write(int64(len(items)))
	renamed := make([]T, len(items))
	for i, item := range items {
		renamed[i] = rename(item)
	}
	return renamed
}

func (r *renamer) constraint(c flat.Constraint) flat.Constraint {
	return flat.Constraint{Guard: each(r, c.Guard, r.lit), Body: r.body(c.Body)}
}

func (r *renamer) body(body flat.Body) flat.Body {
	switch b := body.(type) {
	case flat.Clause:
		r.write('|')
		return flat.Clause(each(r, b, r.lit))
	case flat.Linear:
		r.write('+', int64(b.Relation), b.Constant)
		return flat.Linear{Terms: each(r, b.Terms, r.term), Relation: b.Relation, Constant: b.Constant}
	case flat.Product:
		r.write('*')
		return flat.Product{Result: r.v(b.Result), Left: r.affine(b.Left), Right: r.affine(b.Right)}
	case flat.Quotient:
		r.write('/')
		return flat.Quotient{Result: r.v(b.Result), Dividend: r.affine(b.Dividend), Divisor: r.affine(b.Divisor)}
	case flat.Element:
		r.write('[')
		return flat.Element{Result: r.v(b.Result), Index: r.v(b.Index), Options: each(r, b.Options, r.affine)}
	case flat.Maximum:
		r.write('>')
		return flat.Maximum{Result: r.affine(b.Result), Arguments: each(r, b.Arguments, r.optional)}
	case flat.AllDifferent:
		r.write('#')
		return flat.AllDifferent(each(r, b, r.optional))
	case flat.Table:
		if r.write('T'); b.Forbidden {
			r.write(-1)
		}
		r.data(b.Rows)
		return flat.Table{Columns: each(r, b.Columns, r.v), Rows: b.Rows, Forbidden: b.Forbidden}
	case flat.Piecewise:
		r.write('P')
		r.data(b.Function)
		return flat.Piecewise{Result: r.v(b.Result), Argument: r.affine(b.Argument), Function: b.Function}
	case flat.Lookup:
		r.write('L')
		r.data(b.Array)
		return flat.Lookup{Result: r.v(b.Result), Indices: each(r, b.Indices, r.affine), Array: b.Array}
	case flat.Resource:
		return nil // It belongs to the schedule.
	}
	panic("decompose: a constraint of an unknown kind")
}
