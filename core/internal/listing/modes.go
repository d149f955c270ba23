package listing

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// mode is one way to do a job.
type mode struct {
	duration int64
	uses     []use
	// setting is what sets it apart from the job's first mode.
	setting Setting
}

// Setting is the value of a variable that picks a crew, a machine or the like.
type Setting struct {
	Var   flat.Var
	Value int64
}

// demand is the amount of a resource that a job takes, in any mode.
type demand struct {
	resource int
	amount   flat.Affine
}

// AddMode offers another way to do a task. bounds must give what follows from the setting. The
// offer is ignored unless that settles the task's duration and all that it takes.
func (s *Search) AddMode(task flat.Task, setting Setting, bounds func(flat.Var) (low, high int64)) {
	i, found := s.jobOf[task.Start]
	duration, longest := bounds(task.Duration)
	if !found || task.Composite || duration < longest {
		return
	}
	j, isSettled := &s.jobs[i], true
	uses := j.usesWith(func(v flat.Var) int64 {
		low, high := bounds(v)
		isSettled = isSettled && low == high
		return low
	})
	if !isSettled {
		return
	}
	if j.modes = append(j.modes, mode{duration, uses, setting}); len(j.modes) == 2 {
		s.flexible = append(s.flexible, i)
	}
}

func (j *job) usesWith(value func(flat.Var) int64) (uses []use) {
	for _, d := range j.demands {
		if amount := d.amount.Coefficient*value(d.amount.Var) + d.amount.Offset; amount > 0 {
			uses = append(uses, use{d.resource, amount})
		}
	}
	return uses
}

// Settings returns those of the best schedule that differ from the first solution's.
func (s *Search) Settings() (settings []Setting) {
	for _, i := range s.flexible {
		if m := s.best.modes[i]; m > 0 {
			settings = append(settings, s.jobs[i].modes[m].setting)
		}
	}
	return settings
}

// adopt puts the jobs in these modes.
func (s *Search) adopt(modes []int32) {
	for _, i := range s.flexible {
		s.jobs[i].mode = s.jobs[i].modes[modes[i]]
	}
	s.work += int64(2 * len(s.flexible))
}

// varied returns the current modes with one of them changed at random, and then some others
// wherever that evens out the work of the resources, or lessens it.
func (s *Search) varied() []int32 {
	modes, busy := slices.Clone(s.current.modes), make([]float64, len(s.capacities))
	// add returns by how much the sum of the squares of busy has grown.
	add := func(m *mode, sign float64) (growth float64) {
		for _, u := range m.uses {
			time := sign * float64(m.duration*u.amount) / float64(max(s.capacities[u.resource], 1))
			growth += float64(time * (time + 2*busy[u.resource]))
			busy[u.resource] += time
		}
		return growth
	}
	for i := range s.jobs {
		add(&s.jobs[i].modes[modes[i]], 1)
	}
	tries := 1 << s.random.IntN(6)
	for try := range tries {
		i := s.flexible[s.random.IntN(len(s.flexible))]
		j := &s.jobs[i]
		other := s.random.Int32N(int32(len(j.modes)))
		old, next := &j.modes[modes[i]], &j.modes[other]
		if add(old, -1)+add(next, 1) < 0 || try == 0 && tries <= 4 {
			modes[i] = other
		} else {
			add(next, -1)
			add(old, 1)
		}
	}
	s.work += int64(4*len(s.jobs) + 30*tries)
	return modes
}
