package author_test

import (
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/author"
)

func TestImagesAreThoseBesideTheModel(t *testing.T) {
	got := author.Images([]byte(`{
		"seller": {"logo": "logo.svg"},
		"lists": {"Woods": ["Ash", {"value": "Oak", "image": "woods/oak.png", "attributes": {"image": "no.png"}}]},
		"product": {"nodes": {"Door": {"image": "door.png", "variables": {"Knob": {"values": [
			{"value": 1, "image": "door.png"}, {"value": 2, "image": "https://example.com/a.png"},
			{"value": 3, "image": "data:image/png;base64,AA=="}, {"value": 4, "image": "/b.png"}]}}}}},
		"process": {"activities": {"Fit": {"variables": {"Van": {"values": [{"value": "Big", "image": "van.png"}]}}}}}}`))
	if want := []string{"door.png", "logo.svg", "van.png", "woods/oak.png"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
