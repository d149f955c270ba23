package search

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Space is a flat problem, with the variables that tell its solutions apart.
type Space struct {
	Problem   *flat.Problem
	Variables []Variable
	// Cost and Makespan index Variables.
	Cost, Makespan int
	// Interchangeable returns the chains of siblings, pair by pair, that can change
	// places without moving any of the pinned variables.
	Interchangeable func(pinned map[flat.Var]bool) []Siblings
	// Parts, if set, returns the parent of each part of the design, after part 0 which is
	// the whole, and the part of each [Design] variable and of the start of each task for one.
	Parts func() (parents []int, partOf map[flat.Var]int)
}

// Siblings are two groups of variables whose values can be swapped in any solution.
type Siblings struct {
	First, Second []flat.Var
	// Present holds when the second exists, and with it the first.
	Present flat.Lit
}

// Role says when a search decides a variable.
type Role uint8

// The roles.
const (
	Dependent Role = iota // follows from the others
	Design                // what is made, which is decided first
	Count                 // how many of some tasks there are
	Mode                  // how tasks are done
	Time                  // the start of a task, or its end if the duration is free
	Duration              // one that follows from the design and the modes
)

// Variable is an optional variable of a [Space]. Its values are called codes.
type Variable struct {
	// Var is [flat.Zero] where only Present is of interest.
	Var     flat.Var
	Present flat.Lit
	Role    Role
	// Task indexes the task that it belongs to, or is -1.
	Task int
	// Ordinal marks a range of numbers, as against a list of values.
	Ordinal bool
	// ByValue asks a [Survey] for a verdict on each code, and not just for the ends.
	ByValue bool
}

// Slot is a [Variable] in the solver's terms.
type Slot struct {
	Variable
	Term      solver.Term
	Exists    solver.Lit
	Low, High int64 // the declared codes
	// step is its position in the design, and so in a guide's steps, or -1.
	step int
}
