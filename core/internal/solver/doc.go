// Package solver is a finite-domain solver that learns clauses from its
// conflicts (lazy clause generation). It knows nothing of products.
//
// # Literals and the trail
//
// A variable is a pair of bounds, and the only literal is "view >= bound", where
// a [View] is a variable or its negation (literal.go). A Boolean is a variable
// from 0 to 1. Each tightening is an event on one trail, with the reason that
// caused it (trail.go), so memory does not depend on the size of a domain.
//
// # The loop
//
// Read propagate.go, analyze.go and search.go, in that order. Propagation runs
// clauses (clauses.go), cheap propagators, differences (differences.go, worklist.go)
// and then the other propagators. Analysis asks for the explanation of an event only when
// it needs it, and for no stronger a bound than it needs. Search decides the
// assumptions first (assumptions.go), and then follows the caller's [Guide]
// (guide.go) or the literals that were most active in conflicts (activity.go).
//
// # Propagators
//
// Each has one file that opens with its formula: linear, reachable, product,
// monotone, maximum, element, lookup, domain, table, alldifferent and cumulative,
// which also makes literals for the order of tasks (overload.go). Each ends with its
// checker, which the build tag "checked" puts to every inference (check.go). All
// constraints hold for good; what may be taken back is an assumption, so a learned
// clause never goes out of date.
//
// # The linear relaxation
//
// When all else is at rest, a linear program over the caller's rows may be solved
// (relaxation.go, relaxation_rows.go). Its multipliers give one exact sum of those rows, which is
// propagated and explained (combination.go), and its solution gives decisions
// (branching.go). It is built and used only while that pays (effort.go).
//
// # Work
//
// Effort is counted in units of about one inner-loop step, never in seconds, so
// the same queries give the same answers on every machine (statistics.go). A search
// that runs out of work goes on from what it learned when it is asked again.
package solver
