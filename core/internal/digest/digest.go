// Package digest names a model and an order by their content.
package digest

import (
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Model returns the SHA-256, in hexadecimal, of a model's JSON in one form: UTF-8
// with no spaces or comments, and each string and number spelt in one way. Keys
// keep their order, which has a meaning.
func Model(m *model.Model) string {
	const digits = "0123456789abcdef"
	var hexadecimal []byte
	for _, b := range sum256(appendPlain(nil, m.Source)) {
		hexadecimal = append(hexadecimal, digits[b/16], digits[b%16])
	}
	return string(hexadecimal)
}

func appendPlain(to []byte, v *jsontree.Value) []byte {
	switch v.Kind() {
	case jsontree.Object:
		to = append(to, '{')
		for member := range v.Each(new(jsontree.Value)) {
			to = appendPlain(codec.AppendKey(to, member.Key), member)
		}
		return append(to, '}')
	case jsontree.Array:
		to = append(to, '[')
		for item := range v.Each(new(jsontree.Value)) {
			to = appendPlain(codec.AppendComma(to), item)
		}
		return append(to, ']')
	case jsontree.String:
		return jsontoken.AppendString(to, v.Text())
	case jsontree.Number:
		if number, err := protocol.ParseNumber(v.Raw()); err == nil {
			return codec.AppendValue(to, number)
		}
	case jsontree.Missing, jsontree.Null, jsontree.Boolean:
	}
	return append(to, v.Raw()...)
}

// Reference returns a name such as "7K3M-Q9XD-2B4F" for an instance from the
// model's start. It is the same in every language, whichever choices led there.
func Reference(m *model.Model, instance protocol.Instance) string {
	// No letter can be taken for a digit.
	const alphabet, length, group = "0123456789ABCDEFGHJKMNPQRSTVWXYZ", 12, 4
	start := ""
	if m.Dated {
		start = m.Timeline.Start.String()
	}
	var reference []byte
	for i, b := range sum256(codec.Marshal([]any{m.Name, start, instance}))[:length] {
		if i > 0 && i%group == 0 {
			reference = append(reference, '-')
		}
		reference = append(reference, alphabet[int(b)%len(alphabet)])
	}
	return string(reference)
}
