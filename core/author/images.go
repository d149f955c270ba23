package author

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// Images returns the addresses of a model's pictures that are relative to its own,
// each once and as it is written. They are what must be published with it.
func Images(data []byte) (addresses []string) {
	top, _ := jsontree.Parse(Decode(data), func() {})
	images := []*jsontree.Value{top.Get("seller").Get("logo")}
	lists := top.Get("lists").Children()
	scopes := append(top.Get("product").Get("nodes").Children(), top.Get("process"))
	for i := 0; i < len(scopes); i++ {
		images = append(images, scopes[i].Get("image"))
		scopes = append(scopes, scopes[i].Get("activities").Children()...)
		for _, variable := range scopes[i].Get("variables").Children() {
			lists = append(lists, variable.Get("values"))
		}
	}
	for _, list := range lists {
		for _, value := range list.Children() {
			images = append(images, value.Get("image"))
		}
	}
	for _, image := range images {
		if image.Kind() == jsontree.String && isRelative(image.Text()) {
			addresses = append(addresses, image.Text())
		}
	}
	slices.Sort(addresses)
	return slices.Compact(addresses)
}

// isRelative reports whether an address has no scheme, and starts at no host or root.
func isRelative(address string) bool {
	first, _, _ := strings.Cut(address, "/")
	return first != "" && !strings.Contains(first, ":")
}
