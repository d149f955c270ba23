package protocol

import "encoding/json"

// Reply is a message from the engine. Of the replies to one request, the last
// and only the last is Final.
type Reply struct {
	ID    json.RawMessage `json:"id"`
	OK    bool            `json:"ok"`
	Final bool            `json:"final,omitempty"`
	Error *Error          `json:"error,omitempty"`

	Diagnostics []Diagnostic `json:"diagnostics,omitzero"`
	State       *State       `json:"state,omitempty"`
	Variable    *Domain      `json:"variable,omitempty"`
	// Changes lists what a choice changed in the product, beside its own path.
	Changes []Change `json:"changes,omitempty"`
	Effects []Effect `json:"effects,omitzero"`

	Possible    bool         `json:"possible,omitempty"`
	Explanation *Explanation `json:"explanation,omitempty"`
	// Repairs are sets of earlier choices, the smallest first, whose removal
	// makes the refused choice possible.
	Repairs [][]string `json:"repairs,omitzero"`
	// Nearest holds deadlines and budgets. Each, put in place of the limit on
	// its path, ends the conflict with every other choice kept.
	Nearest []Nearest `json:"nearest,omitempty"`
	// Dropped lists the paths of the choices that were given up, and Reasons
	// says for each why a restore could not keep it.
	Dropped []string          `json:"dropped,omitzero"`
	Reasons map[string]Reason `json:"reasons,omitempty"`

	Status    Status   `json:"status,omitempty"`
	Instance  Instance `json:"instance,omitempty"`
	Objective Value    `json:"objective,omitzero"`
	Bound     Value    `json:"bound,omitzero"`

	// Points is the frontier, the earliest finish first.
	Points         []Point    `json:"points,omitzero"`
	Configurations []Instance `json:"configurations,omitzero"`
	// Complete tells whether Points or Configurations is proved to be whole.
	Complete *bool `json:"complete,omitempty"`

	Violations []Violation `json:"violations,omitzero"`
	Saved      *Saved      `json:"saved,omitempty"`
	Order      *Order      `json:"order,omitempty"`
	// Reference is the short name of an order, as on its quote.
	Reference string `json:"reference,omitempty"`

	Statistics *Statistics `json:"statistics,omitempty"`
}

// Change is a value of the proposal that gave way to another.
type Change struct {
	Path string `json:"path"`
	From Value  `json:"from"`
	To   Value  `json:"to"`
}

// Effect holds the totals of the proposal that choosing Value gives.
type Effect struct {
	Value Value `json:"value"`
	Price Value `json:"price"`
	Time  Value `json:"time"`
	// Finish is what [Dates.Finish] would be.
	Finish string `json:"finish,omitempty"`
}

// Statistics counts the effort spent since the model was loaded.
type Statistics struct {
	Conflicts    int64 `json:"conflicts"`
	Decisions    int64 `json:"decisions"`
	Propagations int64 `json:"propagations"`
	Restarts     int64 `json:"restarts"`
	// Work holds the steps taken, by the part of the solver that took them.
	Work map[string]int64 `json:"work"`
}

// Error says why a request changed nothing.
type Error struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// Code is the kind of an [Error].
type Code string

// The kinds of error.
const (
	InvalidModel Code = "invalid_model"
	NoInstance   Code = "no_instance"
	Conflict     Code = "conflict"
	UnknownPath  Code = "unknown_path"
	BadValue     Code = "bad_value"
	Undecided    Code = "undecided"
	Incomplete   Code = "incomplete"
	BadRequest   Code = "bad_request"
	NoModel      Code = "no_model"
	Internal     Code = "internal"
)

// Status says how good the result of a search is known to be.
type Status string

// The outcomes of a search.
const (
	Optimal  Status = "optimal"
	Feasible Status = "feasible"
	Unknown  Status = "unknown"
)

// Place is a spot in a model's text. Line and Column count from 1.
type Place struct {
	Pointer string `json:"pointer"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

// Diagnostic is a fault of a model, or a doubt about it.
type Diagnostic struct {
	// Severity is "error" or "warning".
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Place
	// Length is the number of characters at fault.
	Length int `json:"length,omitempty"`
	// Suggestion is text to put in their place. Message mentions it too.
	Suggestion string `json:"suggestion,omitempty"`
}

// Violation is one way in which values fail to be an instance.
type Violation struct {
	Message string `json:"message"`
	Path    string `json:"path,omitempty"`
	Place
}

// Explanation names earlier choices and rules that leave no instance.
type Explanation struct {
	Choices []string `json:"choices"`
	Rules   []Rule   `json:"rules"`
	// Partial is set when time ran out first: the choices do leave no instance,
	// but one may be spare, and rules may be spare or missing.
	Partial bool `json:"partial,omitempty"`
}

// Rule is a rule, a resource or a duration that takes part in a conflict.
type Rule struct {
	// Kind is "rule", "resource", "duration" or "structure".
	Kind    string `json:"kind"`
	Message string `json:"message"`
	Place
	// Parts holds the paths of the parts and activities that it applied to.
	Parts []string `json:"parts"`
}

// Nearest is a limit that works. It is Proved when no nearer one does.
type Nearest struct {
	Choice
	Proved bool `json:"proved"`
	// Bottleneck says, of a deadline, what takes the time.
	Bottleneck *Bottleneck `json:"bottleneck,omitempty"`
}

// Reason says why a saved choice was dropped.
type Reason struct {
	Error
	Explanation *Explanation `json:"explanation,omitempty"`
}

// Point is an instance on the frontier of price against time. It is Proved
// when no instance is as good in both and better in one.
type Point struct {
	Price    Value    `json:"price"`
	Time     Value    `json:"time"`
	Proved   bool     `json:"proved"`
	Instance Instance `json:"instance"`
}
