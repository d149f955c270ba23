// Package sheet writes a proposal's bill of materials and schedule as CSV that a
// spreadsheet of the customer's language opens by double click.
package sheet

import (
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// Materials returns the bill of materials.
func Materials(outline *protocol.Outline, l *locale.Locale) string {
	s := begin(l, l.Say("Item"), l.Say("Details"), l.Say("Quantity"), l.Say("Unit"), l.Say("Price"), l.Say("Currency"), l.Say("Article no."))
	for _, material := range outline.Materials {
		s.row(text(material.Label), text(material.Detail), l.Plain(material.Quantity), text(material.Unit),
			l.Plain(material.Amount), text(outline.Currency), text(material.SKU))
	}
	return s.String()
}

// Schedule returns a row for each activity, with its dates if they are wanted and known.
func Schedule(schedule *protocol.Schedule, unit string, dated bool, l *locale.Locale) string {
	s := begin(l, l.Say("Phase"), l.Say("Activity"), l.Say("Start"), l.Say("End"), l.Say("Duration"), l.Say("Unit"),
		l.Say("Decides the finish"), l.Say("Resources"), l.Say("Price"), l.Say("Path"))
	var write func(phases []string, activities []protocol.Activity)
	write = func(phases []string, activities []protocol.Activity) {
		for _, activity := range activities {
			start, end := protocol.Int(activity.Start).String(), protocol.Int(activity.End).String()
			if dated && activity.StartDate != "" {
				start, end = date(activity.StartDate), date(activity.EndDate)
			}
			critical := l.Say("No")
			if activity.Critical {
				critical = l.Say("Yes")
			}
			s.row(text(strings.Join(phases, " › ")), text(activity.Label), start, end,
				protocol.Int(activity.End-activity.Start).String(), text(l.Unit(unit, 2)),
				text(critical), text(uses(activity, l)), l.Plain(activity.Price), text(activity.Path))
			write(append(phases, activity.Label), activity.Activities)
		}
	}
	write(nil, schedule.Activities)
	return s.String()
}

// date has a space before the time of day, without which spreadsheets see a text.
func date(iso string) string { return strings.Replace(iso, "T", " ", 1) }

func uses(activity protocol.Activity, l *locale.Locale) string {
	var list []string
	for _, use := range activity.Uses {
		amount := l.Plain(use.Amount)
		if use.Produces {
			amount = "+" + amount
		}
		list = append(list, strings.TrimSpace(use.Label+": "+amount+" "+use.Unit))
	}
	return strings.Join(list, " | ")
}

type sheet struct {
	strings.Builder
	separator string
}

// begin writes the byte-order mark, by which spreadsheets know UTF-8, and the headings.
func begin(l *locale.Locale, headings ...string) *sheet {
	s := &sheet{separator: ","}
	if l.Group != "," { // Where commas do not group digits, spreadsheets expect semicolons.
		s.separator = ";"
	}
	for i, heading := range headings {
		headings[i] = text(heading)
	}
	s.WriteString("\ufeff")
	s.row(headings...)
	return s
}

func (s *sheet) row(cells ...string) { s.WriteString(strings.Join(cells, s.separator) + "\r\n") }

// text quotes a cell. An apostrophe in front disarms whatever could start a formula.
func text(content string) string {
	if content == "" {
		return ""
	}
	visible := strings.TrimLeftFunc(content, func(r rune) bool { return r < ' ' || unicode.IsSpace(r) })
	if strings.IndexAny(visible, "=+-@＝＋－＠") == 0 {
		content = "'" + content
	}
	return `"` + strings.ReplaceAll(content, `"`, `""`) + `"`
}
