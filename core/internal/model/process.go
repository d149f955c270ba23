package model

import (
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
)

// Process is the outermost scope of the activities. Of its Activity, only the
// Scope and Activities are set.
type Process struct {
	Activity
	Horizon   int64
	Unit      Text
	Resources []*Resource

	resources  map[string]*Resource
	hasElapsed bool
}

// Activity is a kind of work.
type Activity struct {
	Scope
	// Parent is the enclosing activity, or that of the [Process], whose own is nil.
	Parent *Activity
	// Card is unset where ForEach is set.
	Card    Domain
	ForEach *Node
	// When, if not nil, is read in the enclosing instance. With ForEach it is read
	// in each would-be instance, of which it sees only the part.
	When       *Formula
	Sequential bool
	// Duration is the work to do, which pauses while a resource that it uses some
	// of is off. Elapsed is time on the clock. At most one is set, and with neither
	// the duration is free. Without a calendar, "elapsed" is read as a Duration.
	Duration, Elapsed *Formula
	// Effects holds "uses" and then "effects".
	Effects []*Effect
	// Composite is set by the key "activities", even if that lists none.
	Composite  bool
	Activities []*Activity

	// conditional tells, before When is compiled, that there is one.
	conditional bool
}

// Resource is a level that activities raise and lower.
type Resource struct {
	Named
	// Index is the resource's position in [Process.Resources].
	Index int
	// Initial is read in the process.
	Initial  *Formula
	Min, Max expr.Number
	HasMax   bool
	Unit     Text
	// Off and Setup may be nil. [Model.Off] and [Model.Booked] give working time.
	Off   *calendar.Days
	Setup *Setup

	booked []Booking
}

// Extent says when an [Effect] is in force.
type Extent uint8

// The extents, in the order of those of the flat problem.
const (
	FromStartToEnd Extent = iota
	AfterStart
	AfterEnd
	BeforeStart
	BeforeEnd
	Always
)

// Effect adds Amount to a resource or, if it comes from "uses", takes it away.
type Effect struct {
	Resource *Resource
	Amount   *Formula
	Uses     bool
	Extent   Extent
	// SetupBy indexes the activity's variables, if it Uses a resource with a [Setup].
	SetupBy int
}
