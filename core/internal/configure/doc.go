// Package configure answers a customer's questions about one model: which values
// remain, why the others do not, and what is a good instance to propose. Package
// search does the searching.
//
// A problem is the model from one start date, with a slot of the search for each
// path (problem.go, entry.go, auxiliary.go). A choice is a limit on a slot
// (choice.go, dates.go).
//
//   - A [Session] holds the choices and their history (change.go, history.go,
//     saved.go), and moves to another problem when the start moves (start.go).
//   - A proposal grants wishes in order (wishes.go, proposal.go, fewest.go), and
//     then gets a plan that no other beats (plan.go).
//   - Refinement makes the domains exact (refine.go, domain.go).
//   - A conflict has a minimal core of choices (explain.go), rules that a second,
//     switchable solver names (rules.go), and repairs (nearest.go).
//   - The other questions have a file each: advice, enumerate, frontier, optimise,
//     preview and sample.
package configure
