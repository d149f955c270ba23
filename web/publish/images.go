package publish

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"mime"
	"path"
	"strings"
)

// WithImages returns a page that carries pictures, by their addresses in the model.
// The model's own text stays as it is, since an order holds its hash.
func (p Page) WithImages(images map[string][]byte) Page {
	p.images = images
	return p
}

// imageAddresses returns a JSON object from each picture's address to a data URL.
func (p Page) imageAddresses() []byte {
	urls := map[string]string{}
	for address, content := range p.images {
		file, _, _ := strings.Cut(address, "?")
		// A browser tells all but SVG by its content.
		kind := cmp.Or(mime.TypeByExtension(path.Ext(file)), "image/png")
		urls[address] = "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(content)
	}
	encoded, _ := json.Marshal(urls) // A map of strings can be encoded.
	return encoded
}
