package text

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestWord bounds the work of one comparison.
const longestWord = 400

// Closest returns the first of the candidates that is nearest to word, or ""
// if none is near enough to have been meant. Letter case counts for nothing.
func Closest(word string, candidates []string) string {
	if len(word) > longestWord {
		return ""
	}
	want := fold(nil, word)
	best, bestDistance := "", min((len(want)+1)/3, 3)+1
	var folded []rune
	var cells []int
	for _, candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - len(want); gap >= bestDistance || -gap >= bestDistance {
			continue
		}
		folded = fold(folded[:0], candidate)
		cells = slices.Grow(cells, 3*(len(folded)+1))
		if d := distance(want, folded, bestDistance, cells); d < bestDistance && candidate != word {
			best, bestDistance = candidate, d
		}
	}
	return best
}

func fold(folded []rune, s string) []rune {
	for _, r := range Normalize(s) {
		folded = append(folded, unicode.ToLower(r))
	}
	return folded
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours between a and b, and gives up at limit. Cells has room for three rows.
func distance(a, b []rune, limit int, cells []int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	width := len(b) + 1
	older, last, row := cells[:width], cells[width:2*width], cells[2*width:3*width]
	for j := range last {
		last[j] = j
	}
	for i, x := range a {
		row[0] = i + 1
		for j, y := range b {
			row[j+1] = min(last[j], last[j+1], row[j]) + 1
			if x == y {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && x == b[j-1] && y == a[i-1] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		if slices.Min(row) >= limit {
			return limit
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}

var controlEscapes = strings.NewReplacer("\n", `\n`, "\r", `\r`, "\x1b", `\e`)

// Quote puts a user's word in double quotes for a message, cut short if it is long.
func Quote(word string) string {
	const longest = 120
	if len(word) > longest {
		word = strings.ToValidUTF8(word[:longest], "") + "…"
	}
	return `"` + controlEscapes.Replace(word) + `"`
}

// DidYouMean returns the end of a message that offers a suggestion, if there is one.
func DidYouMean(suggestion string) string {
	if suggestion == "" {
		return ""
	}
	return "; did you mean " + Quote(suggestion) + "?"
}

// Count writes a number for a message, with commas between the thousands.
func Count[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
