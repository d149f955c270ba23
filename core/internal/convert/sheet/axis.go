package sheet

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// The kinds of axis.
const (
	UpTo   = "up_to"
	From   = "from"
	Values = "values"
)

// AxisKinds lists them.
var AxisKinds = []string{UpTo, From, Values}

// axis is the headings of one direction, with what they mean.
type axis struct {
	column
	kind string
	// list is the model's list whose values the axis had, if it named one.
	list *jsontree.Value
}

// newAxis takes the kind from what is asked for, the headings, the axis that is
// replaced and the caption, in that order.
func newAxis(headings []cells.Cell, caption, asked string, earlier *jsontree.Value, report *draft.Report) *axis {
	bounds, stated, odd := readBounds(headings, report)
	a := &axis{kind: cmp.Or(asked, stated, kindOfAxis(earlier))}
	switch {
	case a.kind != "":
	case 2*len(odd) >= len(headings):
		a.kind = Values
	case fromCaption.MatchString(caption):
		a.kind = From
	default:
		a.kind = UpTo
	}
	if a.kind == Values {
		a.column = column{name: cmp.Or(caption, "of headings"), entries: headings, kind: kindOfList(earlier.Get(Values)), isNaming: true}
		return a
	}
	for _, c := range odd {
		report.Errorf(c.At, `the heading %s is no number, as those of an axis %q are; for names, give --axes values`, text.Quote(c.Text), a.kind)
	}
	a.column.kind = protocol.Number
	a.entries = boundsFor(a.kind, bounds, report)
	return a
}

// readBounds also returns the kind that the headings state, and those that are no bounds.
func readBounds(headings []cells.Cell, report *draft.Report) (bounds []bound, stated string, odd []cells.Cell) {
	for _, c := range headings {
		b, ok := readBound(c)
		if bounds = append(bounds, b); !ok {
			odd = append(odd, c)
			continue
		}
		if stated != "" && b.kind != "" && b.kind != stated {
			report.Errorf(c.At, `%s turns the axis round; its headings must all be "up to" or all be "from"`, text.Quote(c.Text))
		}
		stated = cmp.Or(stated, b.kind)
	}
	return bounds, stated, odd
}

func boundsFor(kind string, bounds []bound, report *draft.Report) (entries []cells.Cell) {
	unit := ""
	for _, b := range bounds {
		if unit = cmp.Or(unit, b.unit); b.unit != "" && b.unit != unit {
			report.Errorf(b.low.At, "this heading is in %s, and one before it in %s", b.unit, unit)
		}
		if kind == From {
			entries = append(entries, b.low)
		} else {
			entries = append(entries, b.high)
		}
	}
	return entries
}

func kindOfAxis(axis *jsontree.Value) string {
	for _, kind := range AxisKinds {
		if axis.Get(kind) != nil {
			return kind
		}
	}
	return ""
}

// read returns the axis as a model has it, and for each of its entries the place
// of the heading. Bounds rise, whatever their order in the sheet.
func (a *axis) read(values *valueReader) (object draft.Object, order []int) {
	if a.column.kind == protocol.Boolean {
		a.column.kind = protocol.String
	}
	read, seen := make(draft.List, len(a.entries)), map[any]bool{}
	for i, entry := range a.entries {
		if read[i] = values.read(entry, a.column.kind); seen[read[i]] && !values.report.Failed() {
			values.report.Errorf(entry.At, "the heading %s comes twice", text.Quote(entry.Text))
		}
		seen[read[i]], order = true, append(order, i)
	}
	if a.kind != Values && !values.report.Failed() {
		a.sort(order, read, values.report)
	}
	if a.list != nil {
		if listed := a.orderOfList(read, values.report); listed != nil {
			return draft.Of(Values, a.list.Key), listed
		}
	}
	entries := make(draft.List, len(order))
	for i, place := range order {
		entries[i] = read[place]
	}
	return draft.Of(a.kind, entries), order
}

// orderOfList returns the place of the heading for each value of the axis's list,
// or nil if the headings are other values.
func (a *axis) orderOfList(headings draft.List, report *draft.Report) (order []int) {
	places := map[string]int{}
	for place, heading := range headings {
		places[fmt.Sprint(heading)] = place
	}
	items := a.list.Children()
	for _, item := range items {
		value := cmp.Or(item.Get("value"), item)
		written := text.Normalize(value.Text())
		if number, err := protocol.ParseNumber(value.Raw()); err == nil {
			written = number.String()
		}
		if place, has := places[written]; has {
			order = append(order, place)
		}
	}
	if len(order) == len(headings) && len(order) == len(items) {
		return order
	}
	report.Warnf(a.entries[0].At, "these headings are not the values of the list %s, so the axis no longer follows that list", text.Quote(a.list.Key))
	return nil
}

func (a *axis) sort(order []int, bounds draft.List, report *draft.Report) {
	size := func(place int) float64 {
		value, _ := bounds[place].(json.Number).Float64() // It has been read as a number.
		return value
	}
	for i := 2; i < len(order); i++ {
		if (size(i) < size(i-1)) != (size(1) < size(0)) {
			report.Warnf(a.entries[i].At, "the heading %s is out of order, and is moved to its place", bounds[i])
			break
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(size(i), size(j)) })
	if a.kind == UpTo && size(order[0]) == 0 {
		report.Warnf(a.entries[order[0]].At, `these headings are read as "up to"; if each is where its range starts, give --axes from`)
	}
}
