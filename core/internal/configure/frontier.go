package configure

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// box is the instances that take no longer, and cost no more, than this.
type box struct{ time, price int64 }

// frontier is a staircase of instances, of which none is as good as another in both
// time and price. Anything better lies in the box under one of its inner corners.
// The largest such box is searched first, so that the whole shape shows early.
type frontier struct {
	problem     *problem
	choices     []choice
	assumptions []solver.Lit
	limit       int

	points []*search.Witness // the earliest first
	empty  []box             // proved to hold no instance
	// attempts counts the searches of a box that did not settle it.
	attempts  map[box]int
	instances map[*search.Witness]protocol.Instance
}

const defaultFrontierLimit = 200

// Frontier returns instances that trade price against time. It tells
// improved of its progress, through a function that builds the reply.
func (s *Session) Frontier(request *protocol.Request, improved func(func() protocol.Reply)) protocol.Reply {
	choices, start, err := s.narrowed(request.With)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	f := &frontier{
		problem: s.problem, choices: choices, assumptions: s.problem.assume(choices...), limit: cmp.Or(request.Limit, defaultFrontierLimit),
		attempts: map[box]int{}, instances: map[*search.Witness]protocol.Instance{},
	}
	f.add(start)
	f.search(box{search.Beyond, search.Beyond}, s.problem.searcher.Makespan, 0)
	f.search(box{search.Beyond, search.Beyond}, s.problem.searcher.Cost, 0)
	for !s.problem.searcher.Halted() {
		improved(f.reply)
		target, found := f.next()
		if !found {
			break
		}
		attempt := f.attempts[target]
		f.attempts[target]++
		f.explore(target, attempt)
	}
	return f.reply()
}

func (f *frontier) boxOf(w *search.Witness) box {
	return box{w.Codes[f.problem.searcher.Makespan], w.Codes[f.problem.searcher.Cost]}
}

func (b box) holds(other box) bool { return other.time <= b.time && other.price <= b.price }

func (f *frontier) isEmpty(b box) bool {
	return slices.ContainsFunc(f.empty, func(known box) bool { return known.holds(b) })
}

func (f *frontier) add(w *search.Witness) {
	at := f.boxOf(w)
	if slices.ContainsFunc(f.points, func(p *search.Witness) bool { return at.holds(f.boxOf(p)) }) {
		return
	}
	f.points = slices.DeleteFunc(f.points, func(p *search.Witness) bool { return f.boxOf(p).holds(at) })
	later := slices.IndexFunc(f.points, func(p *search.Witness) bool { return f.boxOf(p).time > at.time })
	if later < 0 {
		later = len(f.points)
	}
	f.points = slices.Insert(f.points, later, w)
}

// corner returns the box under the corner between point i-1 and point i.
func (f *frontier) corner(i int) box {
	b := box{search.Beyond, search.Beyond}
	if i > 0 {
		b.price = f.boxOf(f.points[i-1]).price - 1
	}
	if i < len(f.points) {
		b.time = f.boxOf(f.points[i]).time - 1
	}
	return b
}

// rivals returns the two boxes that hold whatever is better than a point.
func (f *frontier) rivals(w *search.Witness) []box {
	at := f.boxOf(w)
	return []box{{at.time - 1, at.price}, {at.time, at.price - 1}}
}

// next picks a box that may hold an instance. With enough points, only those
// boxes are left that could replace one.
func (f *frontier) next() (best box, found bool) {
	var bestScore float64
	consider := func(b box, area float64) {
		if score := area / float64(int64(1)<<min(3*f.attempts[b], 60)); !f.isEmpty(b) && (!found || score > bestScore) {
			best, bestScore, found = b, score, true
		}
	}
	if len(f.points) >= f.limit {
		for _, point := range f.points {
			for _, b := range f.rivals(point) {
				consider(b, 1)
			}
		}
		return best, found
	}
	first, last := f.boxOf(f.points[0]), f.boxOf(f.points[len(f.points)-1])
	for i := 0; i <= len(f.points); i++ {
		area := 1.0 / 16
		if i > 0 && i < len(f.points) {
			dear, slow := f.boxOf(f.points[i-1]), f.boxOf(f.points[i])
			area = float64(slow.time-dear.time) / float64(last.time-first.time) * float64(dear.price-slow.price) / float64(first.price-last.price)
		}
		consider(f.corner(i), area)
	}
	return best, found
}

// explore searches the earlier half of a box, and all of it if that is empty.
func (f *frontier) explore(b box, attempt int) {
	if b.price == search.Beyond {
		f.search(b, f.problem.searcher.Makespan, attempt)
		return
	}
	for _, point := range slices.Backward(f.points) {
		if from := f.boxOf(point).time; from <= b.time && b.time != search.Beyond && attempt == 0 {
			if half := (box{from + (b.time-from+1)/2, b.price}); !f.isEmpty(half) && f.search(half, f.problem.searcher.Cost, attempt) {
				return
			}
			break
		}
	}
	f.search(b, f.problem.searcher.Cost, attempt)
}

// search minimises one total within a box, and then the other. It reports whether
// it found an instance.
func (f *frontier) search(b box, total, attempt int) bool {
	work := int64(10*search.Quantum) << min(2*attempt, 12)
	var best *search.Witness
	for _, slot := range []int{total, f.problem.searcher.Makespan + f.problem.searcher.Cost - total} {
		within := search.With(f.assumptions, f.problem.searcher.Slots[f.problem.searcher.Makespan].Term.AtMost(b.time), f.problem.searcher.Slots[f.problem.searcher.Cost].Term.AtMost(b.price))
		d := f.problem.searcher.DescentFrom(within, slot, best)
		d.Run(work)
		under, reached := b, b
		if slot == f.problem.searcher.Makespan {
			under.time, reached.time = min(d.Bound-1, b.time), d.Value
		} else {
			under.price, reached.price = min(d.Bound-1, b.price), d.Value
		}
		f.empty = append(slices.DeleteFunc(f.empty, under.holds), under)
		if best, b = d.Best, reached; best == nil {
			return false
		}
	}
	s := f.problem.searcher
	affordable := search.With(f.assumptions, s.Slots[s.Cost].Term.AtMost(b.price))
	f.add(s.Tidy(s.Hold(affordable, best, s.Design), best, false))
	return true
}

func (f *frontier) reply() protocol.Reply {
	complete := len(f.points) <= f.limit
	for i := 0; i <= len(f.points); i++ {
		complete = complete && f.isEmpty(f.corner(i))
	}
	reply := protocol.Reply{Complete: &complete}
	for _, point := range f.points[:min(len(f.points), f.limit)] {
		if f.instances[point] == nil {
			f.instances[point], _ = f.problem.verified(point, f.choices)
		}
		instance, rivals := f.instances[point], f.rivals(point)
		reply.Points = append(reply.Points, protocol.Point{
			Price: instance[protocol.TotalPrice], Time: instance[protocol.TotalTime],
			Proved: f.isEmpty(rivals[0]) && f.isEmpty(rivals[1]), Instance: instance,
		})
	}
	return reply
}
