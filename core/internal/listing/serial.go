package listing

import "slices"

// schedule holds the start and the mode of each job.
type schedule struct {
	starts   []int64
	modes    []int32
	makespan int64
}

// scheme is the serial schedule generation scheme.
type scheme struct {
	*project
	// loads holds what is taken of each resource at each time before the horizon.
	loads   [][]int64
	horizon int64
	list    []int64
	work    int64
}

// An entry of the list has the job's priority above its place in the sorted order.
const placeBits = 20

// place returns the schedule in which each job, by ascending priority, starts as early as
// it can. Backward, time runs from the end. It changes the priorities, and returns false
// if the schedule passes the horizon.
func (s *scheme) place(priorities []int64, way direction) (schedule, bool) {
	count := len(s.jobs)
	at := func(place int) int32 {
		if way == backward {
			place = count - 1 - place
		}
		return s.sorted[place]
	}
	s.list = s.list[:0]
	for place := range count {
		i := at(place)
		for _, before := range s.jobs[i].links[way] {
			priorities[i] = max(priorities[i], priorities[before.other])
		}
		s.list = append(s.list, priorities[i]<<placeBits+int64(place))
	}
	slices.Sort(s.list)
	for _, load := range s.loads {
		clear(load)
	}
	s.work += int64(25*count) + int64(len(s.loads))*s.horizon/16
	result := schedule{starts: make([]int64, count)}
	for _, entry := range s.list {
		i := at(int(entry & (1<<placeBits - 1)))
		j, start := &s.jobs[i], int64(0)
		if way == forward {
			start = max(j.release, 0)
		}
		for _, before := range j.links[way] {
			start = max(start, result.starts[before.other]+s.jobs[before.other].duration+before.gap)
		}
		if start = s.fit(j, start); start+j.duration > s.horizon {
			return result, false
		}
		result.starts[i], result.makespan = start, max(result.makespan, start+j.duration)
	}
	return result, true
}

// fit takes the resources for a job at the first time from start that has them, and returns that.
func (s *scheme) fit(j *job, start int64) int64 {
	for t := start + j.duration - 1; len(j.uses) > 0 && t >= start && t < s.horizon; t-- {
		s.work += int64(len(j.uses))
		for _, u := range j.uses {
			if s.loads[u.resource][t]+u.amount > s.capacities[u.resource] {
				start, t = t+1, t+1+j.duration
				break
			}
		}
	}
	for _, u := range j.uses {
		for t := start; t < min(start+j.duration, s.horizon); t++ {
			s.loads[u.resource][t] += u.amount
		}
	}
	return start
}

// justified places the jobs, packs them toward the end, and packs them toward the start
// again. Each pass closes gaps that the one before it left.
func (s *scheme) justified(priorities []int64) (result schedule, fits bool) {
	for _, way := range []direction{forward, backward, forward} {
		if result, fits = s.place(priorities, way); !fits {
			break
		}
		for i, start := range result.starts {
			priorities[i] = result.makespan - start - s.jobs[i].duration
		}
	}
	return result, fits
}
