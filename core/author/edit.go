package author

import "github.com/prodproc/prodproc/core/internal/edit"

// These serve editors. They work on a faulty model as far as it can be read,
// and name things in it by JSON Pointer.
type (
	// Overview holds a text's diagnostics, and the relations between its activities.
	Overview = edit.Overview
	// Completion holds the words that may stand at a caret.
	Completion = edit.Completion
)

// Survey reads a model without unrolling or solving it, so it suits every keystroke.
func Survey(data []byte) Overview { return edit.Survey(Decode(data)) }

// Complete lists what may follow before in the string at a pointer.
func Complete(data []byte, pointer, before string) Completion {
	return edit.Complete(Decode(data), pointer, before)
}

// Rename returns the text with a new name for the declaration, the listed string
// or the attribute at a pointer, and with every reference to it updated. Nothing
// else changes. A name that would change the model's meaning is refused.
func Rename(data []byte, pointer, name string) (string, error) {
	return edit.Rename(Decode(data), pointer, name)
}

// References returns the pointers of the JSON values that refer to the
// declaration at a pointer, or to one inside it, from outside.
func References(data []byte, pointer string) ([]string, error) {
	return edit.References(Decode(data), pointer)
}
