package jsontoken

import "strings"

// WordEnd returns the end of the number, true, false or null that starts at an
// offset, or of a bare word in their place.
func WordEnd(text string, at int) int {
	for ; at < len(text); at++ {
		c := text[at]
		if (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && c != '.' && c != '-' && c != '+' && c != '_' {
			break
		}
	}
	return at
}

// IsLiteral reports whether a word is a number, true, false or null.
func IsLiteral(word string) bool {
	return isNumber(word) || word == "true" || word == "false" || word == "null"
}

func isNumber(word string) bool {
	word = strings.TrimPrefix(word, "-")
	rest, ok := cutDigits(word)
	if !ok || word[0] == '0' && len(word)-len(rest) > 1 {
		return false
	}
	if rest != "" && rest[0] == '.' {
		rest, ok = cutDigits(rest[1:])
	}
	if ok && len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		if rest = rest[1:]; rest[0] == '+' || rest[0] == '-' {
			rest = rest[1:]
		}
		rest, ok = cutDigits(rest)
	}
	return ok && rest == ""
}

func cutDigits(s string) (rest string, found bool) {
	at := 0
	for at < len(s) && s[at] >= '0' && s[at] <= '9' {
		at++
	}
	return s[at:], at > 0
}
