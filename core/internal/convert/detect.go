package convert

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/psplib"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
)

func detect(source string) string {
	start := strings.TrimSpace(source)
	switch {
	case uvl.Detect(source):
		return UVL
	case psplib.Detect(source):
		return PSPLIB
	case startsWithAny(start, "{", "//", "/*") && strings.Contains(source, `"prodproc"`):
		return Model
	case !startsWithAny(start, "{", "<", "//", "/*") && cells.HasColumns(source):
		return Table
	default:
		return ""
	}
}

func startsWithAny(source string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(source, prefix) {
			return true
		}
	}
	return false
}

func unknown(source string) string {
	switch start := strings.TrimSpace(source); {
	case start == "":
		return "the file is empty"
	case start[0] == '<':
		return "XML cannot be imported; FeatureIDE can save a feature model as UVL"
	default:
		return `the format is not known: UVL starts with "features" or "namespace", PSPLIB has "PRECEDENCE RELATIONS", and a table has several columns, or else needs --table or --list`
	}
}
