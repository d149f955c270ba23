package listing

import (
	"math/rand/v2"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// Search varies the order and the modes of a solution's tasks.
type Search struct {
	scheme
	random *rand.Rand
	// current may be longer than best, for a while.
	current, best schedule
	// idle counts the steps since current last became shorter.
	idle int
	// flexible lists the jobs with several modes.
	flexible []int32
}

// maxCells bounds the resources times the horizon.
const maxCells = 1 << 17

// New returns a search from a solution, or nil if list scheduling does not suit it: if no
// resource is shared, if precedences form a cycle, or if time is counted too finely.
func New(problem *flat.Problem, value func(flat.Var) int64) *Search {
	p := read(problem, value)
	s := &Search{scheme: scheme{project: p}, random: rand.New(rand.NewPCG(1, 1))}
	shares := false
	for _, j := range p.jobs {
		s.best = schedule{append(s.best.starts, value(j.start)), append(s.best.modes, 0), max(s.best.makespan, value(j.end))}
		shares = shares || len(j.uses) > 0
	}
	s.current, s.horizon = s.best, s.best.makespan+s.best.makespan/2
	if !shares || s.horizon > maxCells/int64(len(p.capacities)) || len(p.jobs) >= 1<<placeBits || !p.sort() {
		return nil
	}
	for range p.capacities {
		s.loads = append(s.loads, make([]int64, s.horizon))
	}
	return s
}

// Makespan returns that of the best schedule so far.
func (s *Search) Makespan() int64 { return s.best.makespan }

// Times returns the starts and ends of the best schedule so far.
func (s *Search) Times() map[flat.Var]int64 {
	times := make(map[flat.Var]int64, 2*len(s.jobs))
	s.adopt(s.best.modes)
	for i, j := range s.jobs {
		times[j.start], times[j.end] = s.best.starts[i], s.best.starts[i]+j.duration
	}
	return times
}

// Step tries one more list, and returns the work that it took, in the solver's steps.
func (s *Search) Step() int64 {
	before := s.work
	var priorities []int64
	modes := s.current.modes
	if len(s.flexible) > 0 && s.random.IntN(2) == 0 {
		modes, priorities = s.varied(), slices.Clone(s.current.starts)
	} else {
		priorities = s.shaken()
	}
	s.adopt(modes)
	next, fits := s.justified(priorities)
	next.modes = modes
	// A longer schedule is taken now and then, to leave a local optimum.
	const patience = 300
	if s.idle++; fits && (next.makespan <= s.current.makespan || s.idle > patience && next.makespan <= s.best.makespan+1+s.best.makespan/100) {
		if next.makespan != s.current.makespan {
			s.idle = 0
		}
		s.current = next
	}
	if s.current.makespan < s.best.makespan {
		s.best = s.current
	}
	return s.work - before
}

// shaken returns priorities that are the current starts, with those of some jobs in a
// stretch of time moved at random.
func (s *Search) shaken() []int64 {
	const fineness = 16 // so that jobs which start together can change places
	priorities, length := slices.Clone(s.current.starts), s.current.makespan+1
	reach := 1 + fineness*length>>(1+s.random.IntN(5))
	from, width := s.random.Int64N(length), length>>s.random.IntN(4)
	oneIn := 1 << s.random.IntN(5)
	for i, start := range priorities {
		priorities[i] = fineness * (start + length)
		if max(start-from, from-start) <= width/2 && s.random.IntN(oneIn) == 0 {
			priorities[i] += s.random.Int64N(reach) - reach/2
		}
	}
	return priorities
}
