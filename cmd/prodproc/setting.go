package main

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// parseSetting reads PATH=VALUE, PATH<=VALUE, PATH>=VALUE or PATH=LOW..HIGH. A
// value in quotes is a string, and any other is what it looks like.
func parseSetting(text string) (protocol.Choice, error) {
	path, operator, operand := splitSetting(text)
	choice := protocol.Choice{Path: path}
	if path == "" || operator == "" || operand == "" {
		return choice, fmt.Errorf("%q should have the form PATH=VALUE, PATH<=VALUE, PATH>=VALUE or PATH=LOW..HIGH", text)
	}
	limit, isLimit := parseLimit(operand)
	low, high, _ := strings.Cut(operand, "..")
	lowest, hasLow := parseLimit(low)
	highest, hasHigh := parseLimit(high)
	switch {
	case operator == "=" && hasLow && hasHigh:
		choice.Min, choice.Max = lowest, highest
	case operator == "=":
		choice.Value = parseValue(operand)
	case operator != "<=" && operator != ">=":
		return choice, fmt.Errorf("%q has %s, but a choice takes =, <= or >=", text, operator)
	case !isLimit:
		return choice, fmt.Errorf("%q needs a number or a date after %s", text, operator)
	case operator == "<=":
		choice.Max = limit
	default:
		choice.Min = limit
	}
	return choice, nil
}

// splitSetting cuts at the first operator outside backticks.
func splitSetting(text string) (path, operator, operand string) {
	quoted := false
	at := strings.IndexFunc(text, func(r rune) bool {
		quoted = quoted != (r == '`')
		return !quoted && strings.ContainsRune("=<>!", r)
	})
	if at < 0 {
		return strings.TrimSpace(text), "", ""
	}
	end := at + 1
	if strings.HasPrefix(text[end:], "=") {
		end++
	}
	return strings.TrimSpace(text[:at]), strings.Replace(text[at:end], "==", "=", 1), strings.TrimSpace(text[end:])
}

var datePattern = regexp.MustCompile(`^\d{4}-\d\d-\d\d(T\d\d:\d\d)?$`)

// parseLimit takes a number, or what has the form of a date or of a local time.
func parseLimit(text string) (protocol.Value, bool) {
	if text = strings.TrimSpace(text); datePattern.MatchString(text) {
		return protocol.Text(text), true
	}
	return parseNumber(text)
}

// parseNumber takes a decimal comma too, unless that could separate thousands.
func parseNumber(text string) (protocol.Value, bool) {
	text = strings.TrimSpace(text)
	if whole, fraction, has := strings.Cut(text, ","); has && whole != "" && fraction != "" && len(fraction) != 3 {
		text = whole + "." + fraction
	}
	value, err := protocol.ParseNumber(text)
	return value, err == nil
}

func parseValue(text string) protocol.Value {
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '\'' || text[0] == '"') {
		return protocol.Text(text[1:last])
	}
	if number, isNumber := parseNumber(text); isNumber {
		return number
	}
	if text == "true" || text == "false" {
		return protocol.Bool(text == "true")
	}
	return protocol.Text(text)
}

// setting is a choice as it was typed.
type setting struct {
	protocol.Choice
	operand string
}

// parseSettings joins a lower and an upper limit on a path. Otherwise a later
// setting replaces an earlier one, as a later choice does.
func parseSettings(texts []string) ([]setting, error) {
	var settings []setting
	for _, text := range texts {
		choice, err := parseSetting(text)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(settings, func(s setting) bool { return s.Path == choice.Path }); i >= 0 {
			if choice.Value.IsZero() {
				choice.Min, choice.Max = cmp.Or(choice.Min, settings[i].Min), cmp.Or(choice.Max, settings[i].Max)
			}
			settings = slices.Delete(settings, i, i+1)
		}
		_, _, operand := splitSetting(text)
		settings = append(settings, setting{choice, operand})
	}
	return settings, nil
}

// otherReading returns what else a setting may mean. Only the model knows whether
// 18 or 1..2 is a number or a text, and TRUE a string or a Boolean.
func (s setting) otherReading() (other protocol.Choice, has bool) {
	if s.Value.Kind() != protocol.String {
		return protocol.Choice{Path: s.Path, Value: protocol.Text(s.operand)}, !s.Value.IsZero() || strings.Contains(s.operand, "..")
	}
	truth, has := map[string]bool{"true": true, "yes": true, "false": false, "no": false}[strings.ToLower(s.operand)]
	return protocol.Choice{Path: s.Path, Value: protocol.Bool(truth)}, has
}

func asTyped(settings []setting) []protocol.Choice {
	choices := make([]protocol.Choice, len(settings))
	for i, s := range settings {
		choices[i] = s.Choice
	}
	return choices
}

func isMisread(err *protocol.Error) bool {
	return err != nil && (err.Code == protocol.BadValue || err.Code == protocol.UnknownPath)
}

// interpret finds for each setting the reading that names a path and one of its
// values, or says why the likeliest does not.
func interpret(settings []setting, check func(protocol.Choice) *protocol.Error) ([]protocol.Choice, *protocol.Error) {
	choices := make([]protocol.Choice, len(settings))
	for i, s := range settings {
		choices[i] = s.Choice
		if refusal := check(s.Choice); isMisread(refusal) {
			other, has := s.otherReading()
			if !has || isMisread(check(other)) {
				return nil, refusal
			}
			choices[i] = other
		}
	}
	return choices, nil
}

// describe writes a choice for people.
func describe(choice protocol.Choice) string {
	switch {
	case !choice.Value.IsZero():
		return choice.Path + " = " + choice.Value.String()
	case choice.Min.IsZero() && choice.Max.IsZero():
		return choice.Path
	case choice.Min.IsZero():
		return choice.Path + " <= " + choice.Max.String()
	case choice.Max.IsZero():
		return choice.Path + " >= " + choice.Min.String()
	default:
		return fmt.Sprintf("%s = %s..%s", choice.Path, choice.Min, choice.Max)
	}
}

// timeLimit is a duration such as 500ms or 2m, or a number of seconds.
type timeLimit time.Duration

func (t *timeLimit) UnmarshalText(text []byte) error {
	const longest = 365 * 24 * time.Hour
	duration, err := time.ParseDuration(string(text))
	if seconds, notNumber := strconv.ParseFloat(string(text), 64); notNumber == nil && !math.IsNaN(seconds) {
		duration, err = time.Duration(max(-1, min(seconds, longest.Seconds()))*float64(time.Second)), nil
	}
	if err != nil || duration <= 0 {
		return fmt.Errorf("%q is no time limit; write seconds, or a duration such as 500ms or 2m", text)
	}
	*t = timeLimit(min(duration, longest))
	return nil
}
