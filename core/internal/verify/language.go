package verify

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/model"
)

// translate returns the text in a language: that of the same tag, else of the same
// primary language, else the first that is written.
func translate(t model.Text, language string) string {
	if len(t) == 0 {
		return ""
	}
	primary, _, _ := strings.Cut(language, "-")
	best := 0
	for at := len(t) - 1; at >= 0; at-- {
		if strings.EqualFold(t[at].Language, language) {
			return t[at].Text
		}
		if own, _, _ := strings.Cut(t[at].Language, "-"); strings.EqualFold(own, primary) {
			best = at
		}
	}
	return t[best].Text
}
