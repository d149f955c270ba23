// Package configure answers a customer's questions about one model: which
// values remain, why the others do not, and what is a good instance to propose.
//
// Every question becomes queries to one solver, with the choices as assumptions
// (choice.go, searcher.go). Every solution is kept as a witness (witness.go). It
// shows that each of its values is possible, and it guides later searches, since
// a schedule's order usually survives a change to the product (guide.go).
//
//   - A [Session] holds the choices and their history (session.go, change.go).
//   - A proposal keeps defaults and earlier values (proposal.go, wishes.go), and
//     then gets a short, tight schedule (schedule.go).
//   - Refinement finds a witness or a refutation for every value (refine.go, survey.go,
//     steering.go, candidates.go).
//   - A descent minimises a term (descent.go, dive.go, neighbourhood.go). It serves
//     objectives, bounds, schedules, nearest limits and the frontier alike.
//   - A hard search assumes that like parts are sorted (symmetry.go).
//   - A conflict has a minimal core of choices (explain.go), rules that a second,
//     switchable solver names (rules.go), and repairs (corrections.go, nearest.go).
//
// Budgets are counted in the solver's units of work. Only the caller's interrupt
// knows of time.
package configure
