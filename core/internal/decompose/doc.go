// Package decompose solves the parts of a flat problem apart, and combines their
// answers by dynamic programming.
//
// The decisions come grouped in a tree of parts. Every other variable belongs where
// its inputs do, and so does every constraint (owners.go). Parts then meet in two ways:
//
//   - A part reads variables of those above it. Their owner branches on them (branch.go).
//   - A linear constraint adds terms of several parts below it. That is a sum, to which
//     each part contributes (sums.go). Sums of sums are first made into one (inline.go).
//
// Each part is a small problem with a solver of its own, which like parts share
// (local.go). It yields a table: for each combination of its contributions to the
// narrow sums, its least contribution to one wide sum, the cost (frame.go, outcomes.go).
// Tables are joined from the leaves up (table.go, evaluate.go), and kept under what they
// were made from (cache.go). So like parts share them, and a changed bound redoes only its
// own part and the joins above. The part that owns the objective then looks for the best
// joined row (solve.go, best.go).
//
// # Why it is sound
//
// Every step relaxes the problem, or keeps its solutions. Constraints that do not fit
// the tree are left out, a variable that is not branched on is passed down as a range, a
// sum that is not tracked is left free, and a cost is only bounded from one side. So a
// bound or a refutation holds for the whole problem, however well the tree was guessed.
// A solution is only a candidate, for the caller's solver to complete or to reject.
package decompose
