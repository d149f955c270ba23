package model

// The limits of docs/limits.md that hold for a model as it is written.
const (
	// MaxFileSize is in bytes.
	MaxFileSize = 64 << 20
	// MaxItems bounds the keys and list items, tables' rows aside.
	MaxItems = 500_000
	// MaxTerms bounds the operators and operands of all expressions together.
	MaxTerms = 1_000_000
	// MaxTableRows and MaxTableCells bound all tables together.
	MaxTableRows  = 4_000_000
	MaxTableCells = 24_000_000
	// MaxTableValues bounds the values in all cells, but for cells that repeat an
	// earlier one of their column.
	MaxTableValues = 2_000_000
	// MaxName is in bytes.
	MaxName = 1000
	// MaxCardinality bounds the children of one part along one edge, and the
	// instances of one activity.
	MaxCardinality = 50_000
	// MaxHorizon leaves room for sums of times in 64 bits.
	MaxHorizon = 1_000_000_000_000
	// MaxDays bounds a notice, how long a quote holds, and the working days within
	// the horizon where a resource has days off.
	MaxDays = 100_000
	// MaxTextLength bounds the "max_length" of a text, and DefaultTextLength stands in for it.
	MaxTextLength     = 100_000
	DefaultTextLength = 200
	// MaxChain bounds the derived variables that each read the next.
	MaxChain = 200
	// MaxRecursion bounds what RecursionUnit says, here and in the encoder.
	MaxRecursion  = 800
	RecursionUnit = "operators that one value passes through, by way of derived variables"
	// MaxDiagnostics is where the loader stops looking for more.
	MaxDiagnostics = 200

	// maxGraphWork bounds the states that meta-paths take in the product graph.
	maxGraphWork = 2_000_000
)
