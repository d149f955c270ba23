// Package search finds, optimises and surveys the solutions of a flat problem. It
// knows nothing of models.
//
// A [Searcher] puts queries to one solver, with [Limit]s as assumptions. Every
// solution is kept as a [Witness]. It shows that each of its values is possible,
// and it guides later searches, since a schedule's order usually survives a change
// to the design (guide.go).
//
//   - A [Survey] finds a witness or a refutation for every value (steering.go,
//     candidates.go).
//   - A [Descent] minimises a term (dive.go, neighbourhood.go, relaxed.go). On the makespan
//     it also uses list scheduling (lists.go), and bounds phases in turn (phases.go).
//   - [Corrections] finds minimal cores, and their hitting sets.
//   - A hard search (find.go) asks the problem's independent parts (parts.go, consult.go),
//     and assumes that siblings are sorted (symmetry.go, bottleneck.go).
//   - A schedule is rid of needless work and idle time (schedule.go).
//
// Budgets are counted in the solver's steps. Only the caller's interrupt knows of time.
package search
