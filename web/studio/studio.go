// Package studio is the Go half of the studio, the page on which models are
// drawn, written and checked. The page itself is in src, starting at main.js.
//
// [Serve] answers the page's questions with the tools of package author, one
// JSON request at a time. It keeps no state: each request brings the model's
// text. wasm/studio runs it in a Worker.
package studio

import (
	"encoding/json"
	"fmt"
)

// request holds the fields of every operation.
type request struct {
	Op string `json:"op"`
	// Text is the model, and Data a file as it was saved.
	Text string `json:"text"`
	Data []byte `json:"data"`
	// Files holds, by name, the files that a UVL file imports, or a model's pictures.
	Files map[string][]byte `json:"files"`

	Pointer string `json:"pointer"`
	Name    string `json:"name"`
	Before  string `json:"before"`

	// Today gives a model with a calendar the start that it has in Try.
	Today   string  `json:"today"`
	Seconds float64 `json:"seconds"`
	Count   int     `json:"count"`
	Seed    uint64  `json:"seed"`

	Decimal string   `json:"decimal"`
	Sheet   string   `json:"sheet"`
	Axes    []string `json:"axes"`
	Keep    bool     `json:"keep"`
	Copies  int      `json:"copies"`
	Format  string   `json:"format"`
	// Choices is JSON text, so that its numbers never pass through a float.
	Choices  string `json:"choices"`
	Template string `json:"template"`
	Kiosk    bool   `json:"kiosk"`
	Language string `json:"language"`
}

// fields is a JSON object.
type fields map[string]any

// operations answer in the shapes that src/tools.js declares.
var operations = map[string]func(request) (any, error){
	"check":      check,
	"audit":      audit,
	"sample":     sample,
	"name":       checkName,
	"rename":     rename,
	"references": references,
	"complete":   complete,
	"import":     importFile,
	"sheet":      importSheet,
	"images":     images,
	"export":     export,
	"publish":    fillTemplate,
}

// Serve returns {"answer": …} or {"error": "…"}.
func Serve(message []byte) []byte {
	result, err := dispatch(message)
	reply := fields{"answer": result}
	if err != nil {
		reply = fields{"error": err.Error()}
	}
	encoded, _ := json.Marshal(reply) // Answers are plain data.
	return encoded
}

func dispatch(message []byte) (any, error) {
	var r request
	if err := json.Unmarshal(message, &r); err != nil {
		return nil, fmt.Errorf("malformed request: %w", err)
	}
	operation, known := operations[r.Op]
	if !known {
		return nil, fmt.Errorf("unknown operation %q", r.Op)
	}
	return operation(r)
}

// list makes an empty slice [] in JSON, where nil would be null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
