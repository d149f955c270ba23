package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// Layout says how a problem falls into parts.
type Layout struct {
	Problem *flat.Problem
	// Parents holds the part around each part, which comes earlier. Part 0 is the whole.
	Parents   []int
	Decisions []Decision
	// Scheduled lists the variables of the schedule, whose constraints are left out.
	Scheduled []flat.Var
	// Asked lists the other variables that a query may bound or minimise.
	Asked []flat.Var
	// Cost is the variable that is most often minimised.
	Cost flat.Var
	// Switchable makes the constraints of an origin hold only in queries that name it.
	Switchable bool
}

// Decision is a variable that no constraint defines.
type Decision struct {
	Var  flat.Var
	Part int
}

// Tree is a problem in parts, with the answers found so far.
type Tree struct {
	// Interrupt is called every millisecond or so of work, and ends a query by returning true.
	Interrupt func() bool

	// Shortcuts holds constraints that follow from the problem's, and in which long sums
	// have cancelled out. Without them, propagation creeps from one sum to the other.
	Shortcuts []flat.Linear

	variables []variable
	// original counts the variables of the problem. The tree's own follow them.
	original int
	cost     flat.Var
	parts    []*part
	switches map[flat.Origin][]flat.Var
	// ruled marks the variables that some rule depends on.
	ruled []bool
	cache cache
	work  int64
}

// variable is what the tree knows of a flat one.
type variable struct {
	interval
	owner *part
	// inputs are the variables that its definition reads.
	inputs              []flat.Var
	decision, scheduled bool
	// collective is set if it depends on several parts below its owner.
	collective bool
	// entangled is set unless the constraints do no more than bound it.
	entangled bool
	// kept is set if a rule or a query may depend on it.
	kept bool
}

type interval struct{ low, high int64 }

func (i interval) size() int64 { return i.high - i.low + 1 }

func (i interval) within(other interval) interval {
	return interval{max(i.low, other.low), min(i.high, other.high)}
}

func (i interval) including(n int64) interval { return interval{min(i.low, n), max(i.high, n)} }

// constraint is a flat one, with the variables in it that are not constant.
type constraint struct {
	flat.Constraint
	// defines is the variable to which it gives a value, or else [flat.Zero].
	defines flat.Var
	reads   []flat.Var // the others
}

// part is a node of the tree.
type part struct {
	parent   *part
	depth    int
	children []*part

	constraints []constraint
	// sums are those that its own constraints read.
	sums []*sum
	// exports are its variables that parts below it read.
	exports []flat.Var
	local
}

// contains reports whether other is the part itself, or below it.
func (p *part) contains(other *part) bool {
	for other.depth > p.depth {
		other = other.parent
	}
	return other == p
}

// New returns the tree of a layout, or nil if that has no two parts side by side.
func New(layout Layout) *Tree {
	t := &Tree{original: len(layout.Problem.Variables), cost: layout.Cost}
	partOf := t.addParts(layout)
	if len(t.parts) == 1 {
		return nil
	}
	for _, declared := range layout.Problem.Variables {
		t.newVar(interval{declared.Min, declared.Max}, t.parts[0])
	}
	for _, d := range layout.Decisions {
		t.variables[d.Var].decision, t.variables[d.Var].owner = true, partOf[d.Part]
	}
	for _, v := range layout.Scheduled {
		t.variables[v].scheduled = true
	}
	constraints := t.cutSums(t.assignOwners(layout.Problem.Constraints))
	if layout.Switchable {
		t.switches = map[flat.Origin][]flat.Var{}
	}
	t.distribute(t.keepNeeded(constraints, layout.Asked))
	t.localise()
	return t
}

// addParts returns the part for each index. Where nothing is gained by keeping it apart, a
// child is one with its parent: if it is the only one, a leaf among a few below the root,
// or a leaf with one decision between larger ones.
func (t *Tree) addParts(layout Layout) []*part {
	const few = 3
	count := max(len(layout.Parents), 1)
	children, decisions, small := make([]int, count), make([]int, count), make([]int, count)
	for _, d := range layout.Decisions {
		decisions[d.Part]++
	}
	for i := count - 1; i > 0; i-- {
		if children[layout.Parents[i]]++; children[i] == 0 && decisions[i] <= 1 {
			small[layout.Parents[i]]++
		}
	}
	t.parts = []*part{{}}
	partOf := slices.Repeat(t.parts, count)
	for i := 1; i < count; i++ {
		above := layout.Parents[i]
		parent := partOf[above]
		isMinor := children[above] <= few && parent.depth > 0 || decisions[i] <= 1 && small[above] == 1
		if partOf[i] = parent; children[above] > 1 && (children[i] > 0 || !isMinor) {
			partOf[i] = &part{parent: parent, depth: parent.depth + 1}
			t.parts, parent.children = append(t.parts, partOf[i]), append(parent.children, partOf[i])
		}
	}
	return partOf
}

func (t *Tree) newVar(bounds interval, owner *part) flat.Var {
	t.variables = append(t.variables, variable{interval: bounds, owner: owner})
	return flat.Var(len(t.variables) - 1)
}

// mark sets the flag of a variable, and of all that it depends on.
func (t *Tree) mark(flags []bool, v flat.Var) {
	if !flags[v] {
		flags[v] = true
		for _, input := range t.variables[v].inputs {
			t.mark(flags, input)
		}
	}
}

// keepNeeded leaves out the definitions that neither a rule nor a query can depend on.
func (t *Tree) keepNeeded(constraints []constraint, asked []flat.Var) []constraint {
	t.ruled = make([]bool, len(t.variables))
	for _, c := range constraints {
		if c.defines != flat.Zero {
			t.variables[c.defines].inputs = append(t.variables[c.defines].inputs, c.reads...)
		}
	}
	for _, c := range constraints {
		if c.defines == flat.Zero {
			for _, v := range c.reads {
				t.mark(t.ruled, v)
			}
		}
	}
	kept := slices.Clone(t.ruled)
	for _, v := range asked {
		t.mark(kept, v)
	}
	for v := range t.variables {
		known := &t.variables[v]
		known.kept = (kept[v] || known.decision) && known.size() > 1
	}
	return slices.DeleteFunc(constraints, func(c constraint) bool { return c.defines != flat.Zero && !kept[c.defines] })
}

// distribute gives each constraint to the part that it belongs to.
func (t *Tree) distribute(constraints []constraint) {
	for _, c := range slices.Backward(constraints) {
		for _, v := range c.reads {
			known := &t.variables[v]
			known.entangled = known.entangled || len(c.reads) > 1 || t.variables[c.defines].entangled
		}
	}
	for _, c := range constraints {
		home, _ := t.home(c.defines, c.reads)
		if t.switches != nil && c.Origin != flat.Definition {
			on := t.newVar(interval{0, 1}, home)
			t.variables[on].kept, t.switches[c.Origin] = true, append(t.switches[c.Origin], on)
			c.Guard = append(slices.Clip(c.Guard), flat.Lit{Var: on, Value: 1})
		}
		home.constraints = append(home.constraints, c)
	}
	t.ruled = append(t.ruled, make([]bool, len(t.variables)-len(t.ruled))...)
}

// Knows reports whether a query can make use of a variable.
func (t *Tree) Knows(v flat.Var) bool {
	return int(v) < t.original && t.variables[v].kept
}

// PricesSchedule reports whether the cost depends on more than a few variables of the
// schedule. The tree leaves those free, so its bounds on the cost are then seldom reached.
func (t *Tree) PricesSchedule() bool {
	const few = 2
	priced, count := make([]bool, len(t.variables)), 0
	t.mark(priced, t.cost)
	for v, known := range t.variables {
		if priced[v] && known.scheduled {
			count++
		}
	}
	return count > few
}

// Uses reports whether a switchable tree has constraints of an origin.
func (t *Tree) Uses(origin flat.Origin) bool { return t.switches[origin] != nil }

// Work returns the effort spent so far, in the solver's steps.
func (t *Tree) Work() int64 { return t.work }
