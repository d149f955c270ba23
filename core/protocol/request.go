// Package protocol holds the JSON messages that the engine exchanges with its
// clients, as docs/protocol.md describes them.
package protocol

import "encoding/json"

// Op names an operation.
type Op string

// The operations, each with the fields of [Request] that it reads.
const (
	OpLoad      Op = "load"      // Model; Bookings
	OpChoose    Op = "choose"    // Choice; Force, Drop, With
	OpRetract   Op = "retract"   // Path
	OpUndo      Op = "undo"      //
	OpRedo      Op = "redo"      //
	OpReset     Op = "reset"     //
	OpState     Op = "state"     // gives the state again, and goes on refining it
	OpDomain    Op = "domain"    // Path
	OpWhy       Op = "why"       // Choice; a Path alone asks why its value is forced
	OpSolve     Op = "solve"     // Minimize or Maximize; With, Undoable, Trial
	OpFrontier  Op = "frontier"  // Limit; With
	OpPropose   Op = "propose"   // Instance, which becomes the proposal; Undoable
	OpEnumerate Op = "enumerate" // Limit
	OpVerify    Op = "verify"    // Instance and StartDate, or Order
	OpSave      Op = "save"      //
	OpRestore   Op = "restore"   // Saved
	OpOrder     Op = "order"     //
	OpPreview   Op = "preview"   // Path; with a Value, for that value alone
	OpFollow    Op = "follow"    // Advice
	OpCancel    Op = "cancel"    // ends earlier searches as if their time had run out
)

// Request is a message to the engine.
type Request struct {
	// ID is any JSON value. Every reply repeats it.
	ID json.RawMessage `json:"id,omitempty"`
	Op Op              `json:"op"`

	// Model is a JSON object, or a JSON string that holds the model's text.
	Model json.RawMessage `json:"model,omitempty"`
	// Bookings is a JSON object from a resource's name to a list of [Booking].
	Bookings json.RawMessage `json:"bookings,omitempty"`

	Choice
	// Force applies the first repair when the choice is in conflict.
	Force bool `json:"force,omitempty"`
	// Drop lists choices to give up, and With choices to make, in the same
	// undo step as this choice. In solve and frontier, With holds for that
	// search alone.
	Drop []string `json:"drop,omitempty"`
	With []Choice `json:"with,omitempty"`

	Minimize string `json:"minimize,omitempty"`
	Maximize string `json:"maximize,omitempty"`
	// Undoable makes the change of proposal a step that undo takes back.
	Undoable bool `json:"undoable,omitempty"`
	// Trial leaves the proposal as it is, whatever solve finds.
	Trial    bool     `json:"trial,omitempty"`
	Limit    int      `json:"limit,omitempty"`
	Instance Instance `json:"instance,omitempty"`
	Saved    *Saved   `json:"saved,omitempty"`
	// StartDate is the day on which the times of Instance begin.
	StartDate string `json:"start_date,omitempty"`
	// Order is an [Order] as it was written, so that verify sees every key.
	Order json.RawMessage `json:"order,omitempty"`
	// Advice is the entry of [State.Advice] to follow.
	Advice *Advice `json:"advice,omitempty"`

	// Today has the form 2027-03-01. It holds until a later request gives another.
	Today string `json:"today,omitempty"`
	// TimeLimitMS is 10,000 when nil.
	TimeLimitMS *float64 `json:"time_limit_ms,omitempty"`
	// Refine, when false, stops as soon as there is a proposal.
	Refine *bool `json:"refine,omitempty"`
	// Idle lets a later change cut a preview short at once.
	Idle bool `json:"idle,omitempty"`
	// Language is the tag of the language for labels and messages. It holds
	// until a later request names another.
	Language string `json:"language,omitempty"`
	// Outline asks that each state in the replies carry its [Outline].
	Outline bool `json:"outline,omitempty"`
	// Statistics asks that the final reply carry [Statistics].
	Statistics bool `json:"statistics,omitempty"`
}

// Choice asks that a path exist and have a value, or lie between two.
type Choice struct {
	Path  string `json:"path,omitempty"`
	Value Value  `json:"value,omitzero"`
	Min   Value  `json:"min,omitzero"`
	Max   Value  `json:"max,omitzero"`
}

// Instance maps the path of everything that exists to its value.
type Instance map[string]Value

// The paths of the totals.
const (
	TotalPrice = "total.price"
	TotalTime  = "total.time"
	// TotalStart takes a choice of a date, and is in no instance.
	TotalStart = "total.start"
)

// SavedVersion is the newest version of [Saved] that this release reads.
const SavedVersion = 1

// Saved is a configuration in the form that outlives a release.
type Saved struct {
	Version int `json:"version"`
	// Model is the name of the model that the choices were made in.
	Model   string   `json:"model,omitempty"`
	Choices []Choice `json:"choices"`
	// Preferred holds values that were proposed, not chosen. They are kept
	// where they can be.
	Preferred Instance `json:"preferred,omitempty"`
}
