package replace

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// splice puts text in the place of the bytes from start to end.
type splice struct {
	start, end int
	text       string
}

// editor gathers the splices of a text, in that text's own layout.
type editor struct {
	source        string
	newline, unit string
	splices       []splice
}

// Put returns the source of the model with a value at the target. Keys that a
// sheet does not give, such as a table's message, stay, and so does all that is equal.
func (t Target) Put(source string, value any) (string, error) {
	e := newEditor(source, t.top)
	object, _ := value.(draft.Object)
	switch {
	case t.Value == nil:
		if err := t.add(e, value); err != nil {
			return "", err
		}
	case t.Kind == Grid && t.Value.Get("axes") != nil && t.Value.Get("cells") != nil:
		e.setAxes(t.Value.Get("axes"), object.Get("axes").(draft.List))
		e.set(t.Value.Get("cells"), object.Get("cells"))
	case t.Kind == Table && rowsOf(t.Value) != nil:
		e.set(t.Value.Get("columns"), object.Get("columns"))
		e.setMember(rowsOf(t.Value), object[1])
	default:
		e.set(t.Value, value)
	}
	return e.apply(), nil
}

func rowsOf(table *jsontree.Value) *jsontree.Value {
	return cmp.Or(table.Get("allowed"), table.Get("forbidden"))
}

func (t Target) add(e *editor, value any) error {
	if t.Kind != Table {
		key := string(t.Kind) + "s"
		if section := t.top.Get(key); section != nil {
			return e.append(section, jsontree.Object, draft.Member{Key: t.Name, Value: value})
		}
		return e.append(t.top, jsontree.Object, draft.Member{Key: key, Value: draft.Of(t.Name, value)})
	}
	owner, product := t.owner, t.top.Get("product")
	if owner == nil {
		owner = product.Get("nodes").Get(product.Get("root").Text())
		value = append(draft.Of("name", t.Name), value.(draft.Object)...)
	}
	if rules := owner.Get("rules"); rules != nil {
		return e.append(rules, jsontree.Array, draft.Member{Value: value})
	}
	return e.append(owner, jsontree.Object, draft.Member{Key: "rules", Value: draft.List{value}})
}

func newEditor(source string, top *jsontree.Value) *editor {
	e := &editor{source: source, newline: "\n", unit: "  "}
	if at := strings.IndexAny(source, "\r\n"); at >= 0 && strings.HasPrefix(source[at:], "\r\n") {
		e.newline = "\r\n"
	} else if at >= 0 {
		e.newline = source[at : at+1]
	}
	if members := top.Children(); len(members) > 0 {
		e.unit = cmp.Or(e.indentAt(members[len(members)-1].KeyStart), e.unit)
	}
	return e
}

// indentAt returns the blanks that start the line of an offset.
func (e *editor) indentAt(offset int) string {
	line := e.source[strings.LastIndexAny(e.source[:offset], "\r\n")+1:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (e *editor) print(value any, indent string) string {
	const marshalled = "  "
	lines := strings.Split(draft.MarshalMember(value), "\n")
	for i, line := range lines[1:] {
		content := strings.TrimLeft(line, " ")
		lines[i+1] = indent + strings.Repeat(e.unit, (len(line)-len(content))/len(marshalled)) + content
	}
	return strings.Join(lines, e.newline)
}

func (e *editor) set(old *jsontree.Value, value any) {
	if canonical(old) != canonical(parsed(value)) {
		e.splices = append(e.splices, splice{old.Start, old.End, e.print(value, e.indentAt(old.Start))})
	}
}

func (e *editor) setMember(old *jsontree.Value, member draft.Member) {
	if old.Key != member.Key {
		e.splices = append(e.splices, splice{old.KeyStart, old.KeyEnd, draft.MarshalMember(member.Key)})
	}
	e.set(old, member.Value)
}

func (e *editor) setAxes(old *jsontree.Value, axes draft.List) {
	earlier := old.Children()
	if len(earlier) != len(axes) || slices.ContainsFunc(earlier, func(axis *jsontree.Value) bool { return headingsOf(axis) == nil }) {
		e.set(old, axes)
		return
	}
	for i, axis := range axes {
		e.setMember(headingsOf(earlier[i]), axis.(draft.Object)[0])
	}
}

func headingsOf(axis *jsontree.Value) *jsontree.Value {
	return cmp.Or(axis.Get("up_to"), axis.Get("from"), axis.Get("values"))
}

// append adds a last member to an object, or a last item to an array.
func (e *editor) append(holder *jsontree.Value, kind jsontree.Kind, member draft.Member) error {
	if holder.Kind() != kind {
		return errors.New("the model has no sound place for this; mend what \"prodproc check\" reports first")
	}
	outer := e.indentAt(holder.Start)
	indent, written := outer+e.unit, ""
	if kind == jsontree.Object {
		written = draft.MarshalMember(member.Key) + ": "
	}
	written = e.newline + indent + written + e.print(member.Value, indent)
	siblings := holder.Children()
	if len(siblings) == 0 {
		e.splices = append(e.splices, splice{holder.Start + 1, holder.Start + 1, written + e.newline + outer})
		return nil
	}
	// A comment on the line of the last member stays with that member.
	end := siblings[len(siblings)-1].End
	rest := e.source[end : holder.End-1]
	if line, _, hasBreak := strings.Cut(rest, e.newline); hasBreak && strings.HasPrefix(strings.TrimSpace(line), "//") && !strings.Contains(rest[len(line):], ",") {
		e.splices = append(e.splices, splice{end, end + len(line), "," + line + written})
	} else {
		e.splices = append(e.splices, splice{end, end, "," + written})
	}
	return nil
}

func (e *editor) apply() string {
	slices.SortFunc(e.splices, func(a, b splice) int { return cmp.Compare(a.start, b.start) })
	var result strings.Builder
	done := 0
	for _, change := range e.splices {
		result.WriteString(e.source[done:change.start] + change.text)
		done = change.end
	}
	return result.String() + e.source[done:]
}
