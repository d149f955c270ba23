package studio_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/web/studio"
)

const model = `{"prodproc": 1, "product": {"root": "Box", "nodes": {"Box": {
	"variables": {"Size": {"values": [9007199254740993]}}}}}}`

// The browser tests follow each operation to the screen; these are the cases that they do not reach.
func TestServe(t *testing.T) {
	for _, c := range []struct {
		request map[string]any
		want    string
	}{
		{map[string]any{"op": "fly"}, `{"error":"unknown operation \"fly\""}`},
		{map[string]any{"op": "check", "text": 7}, `{"error":"malformed request`},
		{map[string]any{"op": "name", "name": "Front door"}, `{"answer":{}}`},
		{map[string]any{"op": "name", "name": "total"}, `is reserved`},
		{map[string]any{"op": "references", "text": model, "pointer": "/product/nodes/Box/variables/Size"}, `{"pointers":[]}`},
		{map[string]any{"op": "sample", "text": model, "count": 3}, `"Size":"9007199254740993"`},
		{map[string]any{"op": "sample", "text": "{", "count": 3}, `{"error":`},
		{map[string]any{"op": "export", "text": model, "format": "prolog", "choices": `[{"path":"Sise","value":1}]`}, `{"error":`},
		{map[string]any{"op": "sheet", "format": "table", "data": []byte("a;b\n1,250;2\n"), "decimal": ","}, `[1.25, 2]`},
		{map[string]any{"op": "sheet", "format": "poem", "text": model}, `{"error":"a sheet is a grid`},
		{map[string]any{
			"op":    "import",
			"data":  []byte("imports\n\tlamp\nfeatures\n\tBike\n\t\toptional\n\t\t\tlamp.Lamp\n"),
			"files": map[string][]byte{"lamp.uvl": []byte("features\n\tLamp\n\t\toptional\n\t\t\tDynamo\n")},
		}, `Dynamo`},
	} {
		request, err := json.Marshal(c.request)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(studio.Serve(request)); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s in it", c.request["op"], got, c.want)
		}
	}
}
