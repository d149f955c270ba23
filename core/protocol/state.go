package protocol

// State is what a customer sees: the choices, what remains and a proposal.
type State struct {
	Choices   []Choice          `json:"choices"`
	Variables map[string]Domain `json:"variables"`
	Proposal  Instance          `json:"proposal"`
	CanUndo   bool              `json:"can_undo,omitempty"`
	CanRedo   bool              `json:"can_redo,omitempty"`
	Outline   *Outline          `json:"outline,omitempty"`
}

// Domain holds the values that a path has in some instance that honours every
// choice but the one on that path. It has either Values or Ranges.
type Domain struct {
	Values []Value `json:"values,omitzero"`
	// Ranges are inclusive and advance by Step, or by 1 where that is unset.
	Ranges [][2]Value `json:"ranges,omitzero"`
	Step   Value      `json:"step,omitzero"`
	Proof  Proof      `json:"proof"`
	// Reached is set on pending ranges: the lowest and the highest value that an
	// instance found so far has. LowestProved tells that none is lower.
	Reached      *[2]Value `json:"reached,omitempty"`
	LowestProved bool      `json:"lowest_proved,omitempty"`
}

// Proof says what a [Domain] promises. Under each, nothing outside is possible.
type Proof string

// The promises.
const (
	ProofValues  Proof = "values"  // every value is possible
	ProofBounds  Proof = "bounds"  // the lowest and the highest are possible
	ProofPending Proof = "pending" // the work goes on, or ran out of time
)
