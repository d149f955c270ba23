package present

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
)

// speaker words a model's things in one language.
type speaker struct {
	model    *model.Model
	language string
	german   bool
}

func newSpeaker(m *model.Model, language string) speaker {
	if language == "" {
		language = "en"
	}
	return speaker{model: m, language: language, german: strings.EqualFold(verify.PrimaryLanguage(language), "de")}
}

func (s speaker) text(text model.Text) string { return verify.Translate(text, s.language) }

// phrase is our own wording, in which %1 to %9 stand for arguments.
type phrase struct{ english, german string }

func (s speaker) say(p phrase, arguments ...string) string {
	rest := p.english
	if s.german {
		rest = p.german
	}
	var said strings.Builder
	for {
		before, after, found := strings.Cut(rest, "%")
		said.WriteString(before)
		if !found {
			return said.String()
		}
		said.WriteString(arguments[after[0]-'1'])
		rest = after[1:]
	}
}

// list joins items with commas and a last word. A long list is cut short.
func (s speaker) list(items []string, last phrase) string {
	const longest = 12
	switch {
	case len(items) < 2:
		return strings.Join(items, "")
	case len(items) > longest:
		return s.say(last, strings.Join(items[:longest-1], ", "), "…")
	default:
		return s.say(last, strings.Join(items[:len(items)-1], ", "), items[len(items)-1])
	}
}

var (
	andWord = phrase{"%1 and %2", "%1 und %2"}
	orWord  = phrase{"%1 or %2", "%1 oder %2"}
)

// name returns the label of a declaration, or else its name as words.
func (s speaker) name(named *model.Named) string {
	if label := s.text(named.Label); label != "" {
		return label
	}
	return humanize(named.Name)
}

// humanize turns first_story and FirstStory into "First story". Runs of capitals stay.
func humanize(name string) string {
	if strings.Contains(name, " ") || isAbbreviation(name) {
		return name
	}
	runes := []rune(name)
	words := make([]rune, 0, len(runes)+4)
	for i, r := range runes {
		opensWord := i > 0 && i+1 < len(runes) && unicode.IsUpper(r) && unicode.IsLower(runes[i+1])
		switch {
		case r == '_':
			r = ' '
		case opensWord && runes[i-1] != '_':
			words, r = append(words, ' '), unicode.ToLower(r)
		case i > 0 && unicode.IsUpper(r) && unicode.IsLower(runes[i-1]):
			words = append(words, ' ')
		}
		words = append(words, r)
	}
	if spaced := strings.Join(strings.Fields(string(words)), " "); spaced != "" {
		return capitalize(spaced)
	}
	return name
}

// isAbbreviation reports whether a name is such as MwSt or kWh: after its first
// letter it has only consonants, and a capital among them.
func isAbbreviation(name string) bool {
	_, size := utf8.DecodeRuneInString(name)
	lower := strings.ToLower(name[size:])
	return lower != name[size:] && strings.Trim(lower, "bcdfghjklmnpqrstvwxz") == ""
}

func capitalize(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// optionLabel is empty for a number with no label. A string is shown as the model
// spells it, unless it is written like an identifier.
func (s speaker) optionLabel(option *model.Option) string {
	if label := s.text(option.Label); label != "" || option.Value.Type != expr.String {
		return label
	}
	text := option.Value.Text
	if text == "" {
		return "–"
	}
	if strings.Trim(text, "abcdefghijklmnopqrstuvwxyz_") == "" && (len(text) > 2 || strings.Contains(text, "_")) {
		return humanize(text)
	}
	return text
}

// value words a value of a variable, with its unit.
func (s speaker) value(variable *model.Variable, value expr.Value) string {
	if option := variable.Domain.Option(value); option != nil {
		if label := s.optionLabel(option); label != "" {
			return label
		}
	}
	switch {
	case value.Type == expr.Numeric:
		return strings.TrimSpace(s.number(value.Number) + " " + s.text(variable.Unit))
	case value.Type == expr.String:
		return value.Text
	case value.True():
		return s.say(phrase{"yes", "ja"})
	default:
		return s.say(phrase{"no", "nein"})
	}
}

func (s speaker) quoted(text string) string { return s.say(phrase{"“%1”", "„%1“"}, text) }

func (s speaker) number(n expr.Number) string {
	return strings.Replace(n.String(), ".", s.say(phrase{".", ","}), 1)
}
