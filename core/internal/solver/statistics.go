package solver

// account is a part of the solver whose work is counted apart.
type account uint8

const (
	inClauses account = iota
	inDifferences
	inLinear
	inProducts
	inMaxima
	inElements
	inDomains
	inTables
	inAllDifferent
	inCumulative
	inReachableSums
	inRelaxation
	inAnalysis
	accounts
)

type accountSet uint16

func (a accountSet) has(member account) bool { return a&(1<<member) != 0 }

// noteSource records that the present conflict rests on an inference for this reason.
func (s *Solver) noteSource(why reason) {
	if why.cause >= 0 {
		s.analysis.sources |= 1 << s.propagators[why.cause].account
	}
}

var accountNames = [accounts]string{
	inClauses: "clauses", inDifferences: "differences", inLinear: "linear", inProducts: "products",
	inMaxima: "maxima", inElements: "elements", inDomains: "domains", inTables: "tables",
	inAllDifferent: "alldifferent", inCumulative: "cumulative", inReachableSums: "reachable sums",
	inRelaxation: "relaxation", inAnalysis: "analysis",
}

// Statistics counts the effort of one or more solvers.
type Statistics struct {
	Conflicts, Decisions, Propagations, Restarts int64
	// Work splits [Solver.Work] among the kinds of propagator, "analysis" of conflicts,
	// and "search" for the rest. What took none is left out.
	Work map[string]int64
}

// Add counts in all that a solver has done so far.
func (t *Statistics) Add(s *Solver) {
	t.Conflicts += s.conflicts
	t.Decisions += s.decisions
	t.Propagations += s.propagations
	t.Restarts += s.restarts
	if t.Work == nil {
		t.Work = map[string]int64{}
	}
	t.Work["search"] += s.work
	for spender, work := range s.spent {
		if work > 0 {
			t.Work[accountNames[spender]] += work
			t.Work["search"] -= work
		}
	}
}
