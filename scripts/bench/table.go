package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// table is printed as Markdown. Its first line holds the headings.
type table struct {
	title string
	lines [][]string
}

// report adds a line to a table. Cells are headings and values in turn.
func (b *bench) report(title string, cells ...any) {
	var headings, values []string
	for pair := range slices.Chunk(cells, 2) {
		headings, values = append(headings, fmt.Sprint(pair[0])), append(values, fmt.Sprint(pair[1]))
	}
	at := slices.IndexFunc(b.tables, func(t *table) bool { return t.title == title })
	if at < 0 {
		at, b.tables = len(b.tables), append(b.tables, &table{title, [][]string{headings}})
	}
	b.tables[at].lines = append(b.tables[at].lines, values)
}

func (t *table) print(out io.Writer) {
	rule := make([]string, len(t.lines[0]))
	for column := range rule {
		width := 3
		for _, line := range t.lines {
			width = max(width, utf8.RuneCountInString(line[column]))
		}
		rule[column] = strings.Repeat("-", width)
	}
	fmt.Fprintf(out, "\n%s\n\n", t.title)
	for _, line := range slices.Insert(t.lines, 1, rule) {
		for column, cell := range line {
			fmt.Fprintf(out, "| %-*s ", len(rule[column]), cell)
		}
		fmt.Fprintln(out, "|")
	}
}

// millis is a time in milliseconds.
type millis float64

func (m millis) String() string {
	if m >= 1000 {
		return rounded(float64(m)/1000) + " s"
	}
	return rounded(float64(m)) + " ms"
}

// rounded keeps two digits, or all that stand before the point.
func rounded(x float64) string {
	if x >= 9.95 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.2g", x)
}

func ratio[T ~float64 | ~int](a, b T) string {
	if b == 0 {
		return "–"
	}
	return rounded(float64(a)/float64(b)) + "×"
}

// size is an amount of memory in bytes, or 0 where it is not measured.
type size int

func (s size) String() string {
	if s == 0 {
		return "–"
	}
	return rounded(float64(s)/1e6) + " MB"
}

// sample is a series of times.
type sample []millis

// percentile goes by the nearest rank.
func (s sample) percentile(percent int) millis {
	return slices.Sorted(slices.Values(s))[(len(s)*percent+99)/100-1]
}

func (s sample) median() millis { return s.percentile(50) }

func (s sample) String() string { return fmt.Sprint(s.median(), " / ", s.percentile(95)) }

func (s sample) sum() (total millis) {
	for _, time := range s {
		total += time
	}
	return total
}

func (s sample) geometricMean() millis {
	var logarithms float64
	for _, time := range s {
		logarithms += math.Log(float64(time))
	}
	return millis(math.Exp(logarithms / float64(len(s))))
}
