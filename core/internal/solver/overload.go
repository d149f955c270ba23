package solver

import (
	"math/bits"
	"slices"
)

// A time-table speaks of one time at once. If some tasks are too much together and
// something else ties them to each other, a search meets them again at every time
// of the horizon. So a set that is met at many times gets a clause that holds at all:
//
//	one of them ends before another starts, or is absent, or demands less
//
// This is complete, since intervals that meet in pairs all share a point. Each
// "ends before" is a Boolean on a difference, made when it is first needed.

// overload is a set of tasks whose demands add up to more than a capacity.
type overload struct {
	*cumulative
	members []contributor
	room    int64
}

// orders holds the Booleans for "first <= second", and the overloads that wait for
// a return to the root.
type orders struct {
	known   map[[2]Term]Lit
	waiting []overload
}

// recurrence has a bit for the hash of each time at which a set of tasks was met.
type recurrence uint64

// A set gets its clause at so many bits, which takes about sixty times. On a shorter horizon the
// Booleans cost more than they save. A pair gets it at once: two are cheap, and good to branch on.
const bitsBeforeClause = 40

func (r recurrence) hasClause() bool { return bits.OnesCount64(uint64(r)) >= bitsBeforeClause }

func scatter(n uint64) uint64 {
	n *= 0x9e3779b97f4a7c15
	return n ^ n>>29
}

const maxRecurrences = 1 << 14

// noteOverload is told that c.contributors demand more than room at a time.
func (c *cumulative) noteOverload(s *Solver, room, time int64) {
	if len(c.contributors) < 2 || checking && s.onlyChecking {
		return
	}
	hash := uint64(room)
	for _, member := range c.contributors {
		hash += scatter(uint64(member.task+1)<<32 ^ uint64(member.demand))
	}
	seen, now := c.recurrences[hash], recurrence(1)<<(scatter(scatter(uint64(time)))%64)
	if seen.hasClause() || seen&now != 0 {
		return
	}
	if seen |= now; len(c.contributors) == 2 {
		seen = ^recurrence(0)
	}
	if seen.hasClause() {
		s.orders.waiting = append(s.orders.waiting, overload{c, slices.Clone(c.contributors), room})
	}
	if len(c.recurrences) >= maxRecurrences {
		clear(c.recurrences)
	}
	c.recurrences[hash] = seen
}

func (s *Solver) postOverloads() {
	for _, o := range s.orders.waiting {
		s.backjump(0)
		clause := []Lit{o.capacity.AtLeast(o.room + 1)}
		for _, member := range o.members {
			task := &o.tasks[member.task]
			clause = append(clause, task.Present.Not(), task.Lasts.Not(), task.Demand.AtMost(member.demand-1))
			for _, other := range o.members {
				if other.task != member.task {
					clause = append(clause, s.inOrder(task.End, o.tasks[other.task].Start))
				}
			}
		}
		if checking && !o.exceedsRoom() {
			panic("solver: the tasks of an overload fit together")
		}
		s.AddClause(clause...)
	}
	s.orders.waiting = nil
}

// inOrder returns a literal that holds exactly when first <= second.
func (s *Solver) inOrder(first, second Term) Lit {
	switch {
	case first.View.variable() == 0:
		return second.AtLeast(first.Offset)
	case second.View.variable() == 0:
		return first.AtMost(second.Offset)
	}
	lit, found := s.orders.known[[2]Term{first, second}]
	if !found {
		lit = s.NewBool()
		s.orders.known[[2]Term{first, second}] = lit
		s.AddDifference(lit, second, first, Term{})
		s.AddDifference(lit.Not(), first, second, Constant(1))
	}
	s.activity.bump(lit)
	return lit
}

// exceedsRoom is the checker of an overload: its tasks differ, and demand too much.
func (o overload) exceedsRoom() bool {
	total, tasks := int64(0), map[int32]bool{}
	for _, member := range o.members {
		total, tasks[member.task] = total+member.demand, true
	}
	return total > o.room && len(tasks) == len(o.members)
}
