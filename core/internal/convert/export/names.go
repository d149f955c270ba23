package export

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// names holds the identifiers of the variables that stand for paths. Each starts
// with a capital, as Prolog needs and as no word of MiniZinc does.
type names map[flat.Var]string

const auxiliaryPrefix = "Aux_"

func nameVariables(unrolled *encode.Unrolled) names {
	all, uses := names{}, map[string]int{"Entries": 1, "Variables": 1, "Cost": 1}
	for _, entry := range unrolled.Entries {
		name := identifier(entry.Path)
		if uses[name]++; uses[name] > 1 {
			name = fmt.Sprintf("%s__%d", name, uses[name])
		}
		all[entry.Var] = name
	}
	return all
}

// identifier turns process.Glaze[window[2]].end into Process_Glaze_window_2_end.
// It never holds two underscores in a row.
func identifier(path string) string {
	const longest = 200
	name := strings.Join(strings.FieldsFunc(path, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "_")
	name = strings.TrimRight(name[:min(len(name), longest)], "_")
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return "V" + name
	}
	if name = strings.ToUpper(name[:1]) + name[1:]; strings.HasPrefix(name, auxiliaryPrefix) || strings.HasPrefix(name, "X_INTRODUCED") {
		return "V_" + name
	}
	return name
}

func (n names) of(v flat.Var) string {
	if name, has := n[v]; has {
		return name
	}
	return fmt.Sprint(auxiliaryPrefix, v)
}

// comment writes text as a line comment of either language, which nothing in the
// text can end.
func comment(text string) string {
	const longest = 300
	text = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + " ..."
	}
	return "% " + text
}

// meaning says which path a variable stands for, and what its codes mean.
func meaning(entry *paths.Entry) string {
	if entry.Values != nil {
		codes := make([]string, len(entry.Values))
		for code, value := range entry.Values {
			codes[code] = fmt.Sprintf("%d is %s", code, value)
		}
		return comment(entry.Path + ": " + strings.Join(codes, ", "))
	}
	if base, step := entry.Scale(); !base.IsZero() || step != expr.Int(1) {
		return comment(fmt.Sprintf("%s is %s * this%s", entry.Path, step, strings.TrimSuffix(" + "+base.String(), " + 0")))
	}
	return comment(entry.Path)
}

// scale writes a range's value as (offset + factor · code) / divisor.
func scale(entry *paths.Entry) (offset, factor, divisor int64) {
	base, step := entry.Scale()
	unit := base.GCD(step).GCD(expr.Int(1))
	return base.Div(unit).Numerator(), step.Div(unit).Numerator(), unit.Denominator()
}

// places returns how many decimals write every multiple of 1/divisor, or the
// number that the engine rounds to if no number does.
func places(divisor int64) int {
	for count, power := 0, int64(1); count <= expr.MaxDigits; count, power = count+1, power*10 {
		if power%divisor == 0 {
			return count
		}
	}
	return expr.RoundedPlaces
}

func inProduct(entry *paths.Entry) bool { return !entry.InProcess && entry.Kind != paths.Total }

// jsonText writes a value as JSON in which every character is printable.
func jsonText(value protocol.Value) string {
	if value.Kind() != protocol.String {
		return value.String()
	}
	return escaped(value.String(), `\u%04x`)
}

// escaped puts text in double quotes, with a format for what is not printable.
func escaped(text, unprintable string) string {
	var literal strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + string(r))
		case !unicode.IsPrint(r) && r <= 0xffff:
			fmt.Fprintf(&literal, unprintable, r)
		default:
			literal.WriteRune(r)
		}
	}
	return `"` + literal.String() + `"`
}

// eachVariable visits those that stand for paths, and then the auxiliary ones.
func (p *program) eachVariable(visit func(name, domain string, entry *paths.Entry)) {
	for i, entry := range p.Unrolled.Entries {
		visit(p.names.of(entry.Var), interval(p.problem.Bounds(flat.Of(entry.Var))), &p.Unrolled.Entries[i])
	}
	for v, variable := range p.problem.Variables {
		if _, isNamed := p.names[flat.Var(v)]; !isNamed && flat.Var(v) != flat.Zero {
			visit(p.names.of(flat.Var(v)), interval(variable.Min, variable.Max), nil)
		}
	}
}
