package solver

// Solver holds variables, constraints and all that it has learned about them.
//
// No bound, and no sum of the magnitudes of a constraint's terms, may exceed
// 2^61 in magnitude.
type Solver struct {
	// Interrupt, if set, is called every millisecond or so of work. When it
	// returns true, the search ends with [Unknown].
	Interrupt func() bool
	// PollInterval is the work between those calls.
	PollInterval int64
	// NoRelaxation keeps the linear relaxation out of the queries that are made while it is set.
	NoRelaxation bool

	// By view.
	lower       []int64
	root        []int64 // the bound that holds with nothing assumed
	latest      []int32 // the newest event, or none
	watches     [][]watch
	nodes       []node
	subscribers [][]int32

	trail  []event
	head   int     // the events before it have been propagated
	levels []level // one for each decision
	// contradicted is set once the constraints are known to have no solution.
	contradicted bool

	clauses     clauseStore
	arcs        []arc
	propagators []scheduled
	queues      [priorities]queue
	worklist    worklist
	orders      orders
	relaxation  relaxation
	// minimised is the view that [Solver.LowerBound] is asking about, or zero.
	minimised View
	// paused is set when a search by the relaxation ran out of work. The same query goes on from there.
	paused bool

	// onlyChecking is set while an explanation is written for the checker alone.
	onlyChecking bool
	antecedents  []Lit // the conflict, or the explanation being written
	analysis     analysis
	assumed      assumptions
	activity     activity
	cursor       cursor

	work, workLimit, nextPoll       int64
	conflicts, decisions, backjumps int64
	propagations, restarts          int64
	spent                           [accounts]int64
}

// New returns a solver with no variables.
func New() *Solver {
	s := &Solver{PollInterval: defaultPollInterval, orders: orders{known: map[[2]Term]Lit{}}}
	s.clauses.limit = firstClauseLimit
	s.activity.increment = 1
	s.NewVar(0, 0)
	return s
}

// NewVar adds a variable that ranges from low to high.
func (s *Solver) NewVar(low, high int64) Term {
	view := View(len(s.lower))
	s.lower = append(s.lower, low, -high)
	s.root = append(s.root, low, -high)
	s.latest = append(s.latest, none, none)
	s.watches = append(s.watches, nil, nil)
	s.nodes = append(s.nodes, node{}, node{})
	s.subscribers = append(s.subscribers, nil, nil)
	s.analysis.strongest = append(s.analysis.strongest, none, none)
	s.activity.addVariable(low)
	s.contradicted = s.contradicted || low > high
	return Term{View: view}
}

// NewBool adds a Boolean.
func (s *Solver) NewBool() Lit { return s.NewVar(0, 1).AtLeast(1) }

// Min returns the lower bound of t where the last query stopped. After
// [Satisfied] it is the value of t.
func (s *Solver) Min(t Term) int64 { return s.lower[t.View] + t.Offset }

// Max returns the upper bound of t where the last query stopped.
func (s *Solver) Max(t Term) int64 { return t.Offset - s.lower[t.View.Negated()] }

// IsTrue reports whether lit holds where the last query stopped.
func (s *Solver) IsTrue(lit Lit) bool { return s.lower[lit.View] >= lit.Bound }

// IsFalse reports whether the opposite of lit holds where the last query stopped.
func (s *Solver) IsFalse(lit Lit) bool { return s.lower[lit.View.Negated()] > -lit.Bound }

// Bounds returns bounds of t that hold in every solution.
func (s *Solver) Bounds(t Term) (low, high int64) {
	return s.root[t.View] + t.Offset, t.Offset - s.root[t.View.Negated()]
}

// Always reports whether lit is known to hold in every solution.
func (s *Solver) Always(lit Lit) bool { return s.root[lit.View] >= lit.Bound }

// Work returns the effort spent so far.
func (s *Solver) Work() int64 { return s.work }

// Charge adds work that was done elsewhere on this solver's behalf.
func (s *Solver) Charge(work int64) { s.work += work }

// Conflicts returns the number of conflicts met so far.
func (s *Solver) Conflicts() int64 { return s.conflicts }
