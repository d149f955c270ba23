package configure

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// box is the instances that take no longer, and cost no more, than this.
type box struct{ time, price int64 }

// frontier is a staircase of instances, of which none is as good as another in both
// time and price. Anything better lies in the box under one of its inner corners.
// The largest such box is searched first, so that the whole shape shows early.
type frontier struct {
	*Session
	assumptions []solver.Lit
	limit       int

	points []*witness // the earliest first
	empty  []box      // proved to hold no instance
	// attempts counts the searches of a box that did not settle it.
	attempts  map[box]int
	instances map[*witness]protocol.Instance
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
		Session: s, assumptions: s.assume(nil, choices...), limit: cmp.Or(request.Limit, defaultFrontierLimit),
		attempts: map[box]int{}, instances: map[*witness]protocol.Instance{},
	}
	f.add(start)
	f.search(box{beyond, beyond}, s.time, 0)
	f.search(box{beyond, beyond}, s.price, 0)
	for !s.halted() {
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

func (f *frontier) boxOf(w *witness) box { return box{w.codes[f.time], w.codes[f.price]} }

func (b box) holds(other box) bool { return other.time <= b.time && other.price <= b.price }

func (f *frontier) isEmpty(b box) bool {
	return slices.ContainsFunc(f.empty, func(known box) bool { return known.holds(b) })
}

func (f *frontier) add(w *witness) {
	at := f.boxOf(w)
	if slices.ContainsFunc(f.points, func(p *witness) bool { return at.holds(f.boxOf(p)) }) {
		return
	}
	f.points = slices.DeleteFunc(f.points, func(p *witness) bool { return f.boxOf(p).holds(at) })
	later := slices.IndexFunc(f.points, func(p *witness) bool { return f.boxOf(p).time > at.time })
	if later < 0 {
		later = len(f.points)
	}
	f.points = slices.Insert(f.points, later, w)
}

// corner returns the box under the corner between point i-1 and point i.
func (f *frontier) corner(i int) box {
	b := box{beyond, beyond}
	if i > 0 {
		b.price = f.boxOf(f.points[i-1]).price - 1
	}
	if i < len(f.points) {
		b.time = f.boxOf(f.points[i]).time - 1
	}
	return b
}

// rivals returns the two boxes that hold whatever is better than a point.
func (f *frontier) rivals(w *witness) []box {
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
	if b.price == beyond {
		f.search(b, f.time, attempt)
		return
	}
	for _, point := range slices.Backward(f.points) {
		if from := f.boxOf(point).time; from <= b.time && b.time != beyond && attempt == 0 {
			if half := (box{from + (b.time-from+1)/2, b.price}); !f.isEmpty(half) && f.search(half, f.price, attempt) {
				return
			}
			break
		}
	}
	f.search(b, f.price, attempt)
}

// search minimises one total within a box, and then the other. It reports whether
// it found an instance.
func (f *frontier) search(b box, total, attempt int) bool {
	work := int64(10*millisecond) << min(2*attempt, 12)
	var best *witness
	for _, slot := range []int{total, f.time + f.price - total} {
		within := with(f.assumptions, f.slots[f.time].term.AtMost(b.time), f.slots[f.price].term.AtMost(b.price))
		d := f.descentFrom(within, slot, best)
		d.run(work)
		under, reached := b, b
		if slot == f.time {
			under.time, reached.time = min(d.bound-1, b.time), d.value
		} else {
			under.price, reached.price = min(d.bound-1, b.price), d.value
		}
		f.empty = append(slices.DeleteFunc(f.empty, under.holds), under)
		if best, b = d.best, reached; best == nil {
			return false
		}
	}
	f.add(f.tidy(f.hold(with(f.assumptions, f.slots[f.price].term.AtMost(b.price)), best, f.product), best))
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
			f.instances[point] = f.verified(point)
		}
		instance, rivals := f.instances[point], f.rivals(point)
		reply.Points = append(reply.Points, protocol.Point{
			Price: instance[protocol.TotalPrice], Time: instance[protocol.TotalTime],
			Proved: f.isEmpty(rivals[0]) && f.isEmpty(rivals[1]), Instance: instance,
		})
	}
	return reply
}
