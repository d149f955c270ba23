package sheet

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
)

const (
	numeral   = `([-−]?\d(?:[\d.,'’ \x{a0}\x{202f}]*\d)?)`
	units     = `(mm|cm|m|km|in|inch|"|ft|m²|m2|qm|m³|m3|g|kg|t|lb|lbs|l|ml|w|kw|kwh|gb|tb|h|°|pcs\.?|pieces|units|stk\.?|stück)?`
	space     = `[\s\x{a0}]*`
	upToWords = `up to|to|bis zu|bis|max\.?|≤|<=`
	fromWords = `from|ab|min\.?|≥|>=`
)

var (
	// boundPattern takes apart "600", "up to 600 mm", "10+" and "501–1000".
	boundPattern = regexp.MustCompile(`(?i)^(?:(` + upToWords + `)|(` + fromWords + `))?` + space +
		numeral + `(?:` + space + `(?:-|–|\.\.|to|bis)` + space + numeral + `)?` + space + `(\+)?` + space + units + `$`)
	fromCaption = regexp.MustCompile(`(?i)(?:^|[\s(])(?:` + fromWords + `|minimum)(?:$|[\s)])`)
)

// bound is a heading that is a number, or a range of numbers.
type bound struct {
	low, high cells.Cell
	// kind is set if the heading says it.
	kind, unit string
}

func isBound(c cells.Cell) bool {
	_, ok := readBound(c)
	return ok
}

func readBound(c cells.Cell) (b bound, ok bool) {
	match := boundPattern.FindStringSubmatch(c.Text)
	if match == nil {
		return bound{low: c, high: c}, c.IsNumeric()
	}
	upTo, from, low, high, plus, unit := match[1], match[2], match[3], match[4], match[5], match[6]
	b = bound{low: c, high: c, unit: strings.ToLower(unit)}
	b.low.Text, b.high.Text = low, cmp.Or(high, low)
	switch {
	case upTo != "":
		b.kind = UpTo
	case plus != "" || from != "" && high == "":
		b.kind = From
	}
	return b, b.low.IsNumeric() && b.high.IsNumeric()
}
