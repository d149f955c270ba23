package convert_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/convert"
)

var vocabulary = []string{
	"", "", "", "-", "1", "2", "600", "900", "1,5", "1.250", "5 €", "10+", "bis 9", "1-9", "5%", "TRUE",
	"Oak", "Ash", "Wood", "Total", "sku", "label", "label de", "mm", "a|b", "# note",
}

func randomRows(random *rand.Rand) [][]any {
	rows, width := make([][]any, 1+random.IntN(5)), 1+random.IntN(4)
	for i := range rows {
		for range width - random.IntN(8)/7 {
			rows[i] = append(rows[i], vocabulary[random.IntN(len(vocabulary))])
		}
	}
	return rows
}

func asText(rows [][]any) string {
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			text.WriteString(strings.Repeat(";", min(i, 1)) + cell.(string))
		}
		text.WriteString("\n")
	}
	return text.String()
}

// Whatever is laid out in a sheet is refused, or gives a grid or a list that loads
// and that a second import leaves as it is.
func TestRandomSheets(t *testing.T) {
	const empty = `{"prodproc": 1, "product": {"root": "A", "nodes": {"A": {}}}}`
	random, taken := rand.New(rand.NewPCG(14, 1)), 0
	for round := range 3000 {
		rows := randomRows(random)
		source := asText(rows)
		if round%60 == 0 {
			ranges := []string{"A1:B1", "A2:A3", "B2:D2", "A1:D1", "C3:D4"}
			source = newBook(t, rows...).merge(ranges[random.IntN(len(ranges))], ranges[random.IntN(len(ranges))]).saved()
		}
		convert.Import([]byte(source), convert.Options{Format: convert.Table})
		for _, options := range []convert.Options{asGrid, asList} {
			first, err := convert.Into([]byte(source), []byte(empty), "New", options)
			if err != nil || first.Faults != nil || (first.Model == nil) != (messages(first.Diagnostics, "error") != "") {
				t.Fatalf("%s of %q: %v %v %v", options.Format, rows, err, first.Diagnostics, first.Faults)
			}
			if first.Model == nil {
				continue
			}
			taken++
			if second, err := convert.Into([]byte(source), first.Model, "New", convert.Options{}); err != nil || string(second.Model) != string(first.Model) {
				t.Fatalf("%s of %q a second time: %v %v\n%s\n%s", options.Format, rows, err, second.Diagnostics, first.Model, second.Model)
			}
		}
	}
	if taken < 250 {
		t.Errorf("only %d sheets were taken", taken)
	}
}
