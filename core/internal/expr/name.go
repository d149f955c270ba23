package expr

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/text"
)

var operatorWords = [...]string{"and", "or", "not", "in", "mod", "if", "then", "else", "true", "false"}

func isKeyword(word string) bool {
	return slices.Contains(operatorWords[:], word) || slices.Contains(relationWords[:], word)
}

func startsName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || r > unicode.MaxASCII && unicode.Is(unicode.Nl, r)
}

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Mc)
}

// QuoteName writes a name as expressions and paths do: in backticks unless it
// is a plain word.
func QuoteName(name string) string {
	plain := name != "" && !isKeyword(name)
	for at, r := range name {
		plain = plain && (startsName(r) || at > 0 && continuesName(r))
	}
	if plain {
		return name
	}
	return "`" + name + "`"
}

// JoinPath returns the path of a name within a part, an activity instance or
// the process. The root's path is empty.
func JoinPath(path, name string) string {
	if path == "" {
		return QuoteName(name)
	}
	return path + "." + QuoteName(name)
}

// CanonicalPath returns a key that is the same for all spellings of a path: with
// or without [1], needless backticks and spaces, in any Unicode normalisation.
func CanonicalPath(path string) (string, error) {
	if !utf8.ValidString(path) {
		return "", errors.New("it is not UTF-8")
	}
	var key strings.Builder
	depth := 0
	for rest := text.Normalize(path); ; {
		rest = strings.TrimSpace(rest)
		if rest == "" && depth == 0 {
			return key.String(), nil
		}
		if rest == "" || depth < 0 {
			return "", errors.New("its square brackets do not pair up")
		}
		written, size := pathToken(rest)
		switch written {
		case "`":
			return "", errors.New("a backtick is not closed")
		case "[":
			depth++
		case "]":
			depth--
		}
		key.WriteString(written)
		rest = rest[size:]
	}
}

// pathToken returns the canonical form of the first token of a path, and its size.
func pathToken(rest string) (written string, size int) {
	switch rest[0] {
	case '`':
		name, _, closed := strings.Cut(rest[1:], "`")
		if !closed {
			return "`", 1
		}
		return QuoteName(name), len(name) + 2
	case '[':
		inside := strings.TrimLeft(rest[1:], " ")
		after := strings.TrimLeft(inside, "0123456789")
		number := inside[:len(inside)-len(after)]
		after, closed := strings.CutPrefix(strings.TrimLeft(after, " "), "]")
		switch {
		case !closed:
			return "[", 1
		case number == "1":
			return "", len(rest) - len(after)
		}
		return "[" + number + "]", len(rest) - len(after)
	case ']', '.':
		return rest[:1], 1
	}
	if size = strings.IndexAny(rest, ".[]`"); size < 0 {
		size = len(rest)
	}
	return QuoteName(strings.TrimSpace(rest[:size])), size
}
