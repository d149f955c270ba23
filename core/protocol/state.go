package protocol

// State is what a customer sees: the choices, what remains and a proposal.
type State struct {
	Choices   []Choice          `json:"choices"`
	Variables map[string]Domain `json:"variables"`
	Proposal  Instance          `json:"proposal"`
	// Dates is nil when there is no calendar, or no start and no today.
	Dates *Dates `json:"dates,omitempty"`
	// Advice lists the recommendations that the proposal breaks.
	Advice  []Advice `json:"advice,omitempty"`
	CanUndo bool     `json:"can_undo,omitempty"`
	CanRedo bool     `json:"can_redo,omitempty"`
	Outline *Outline `json:"outline,omitempty"`
}

// Dates places a proposal in the calendar. Each has the form 2027-03-01, or
// 2027-03-01T08:00 where the calendar has hours.
type Dates struct {
	Start string `json:"start"`
	// Finish is the last working day of the work, or Start if there is none.
	Finish string `json:"finish"`
	// Earliest is the first date that may be chosen as the start, if there is one.
	Earliest string `json:"earliest,omitempty"`
}

// Advice is a recommendation that is not followed.
type Advice struct {
	Message string `json:"message"`
	Pointer string `json:"pointer"`
	// Parts holds the paths of the parts and activities that break it.
	Parts []string `json:"parts"`
}

// Domain holds the values that a path has in some instance that honours every
// choice but the one on that path. It has Values or Ranges, or is Text.
type Domain struct {
	Text   bool    `json:"text,omitempty"`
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
