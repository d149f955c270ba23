package workbook

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/protocol"
)

// format is what a number format makes of a number.
type format int

const (
	plainFormat format = iota
	dateFormat
	// codeFormat pads with zeros, as for an article number.
	codeFormat
	// wordedFormat puts words beside the number, as in "from 10" or "600 mm".
	wordedFormat
)

const (
	// shownDigits is how many digits a spreadsheet shows. Those after them are
	// the noise of binary fractions.
	shownDigits = 15
	// usualPlaces is more decimal places than a price or a measure is typed with.
	usualPlaces = 8
)

func (r *reader) number(c cells.Cell, address string) (cells.Cell, error) {
	value, err := strconv.ParseFloat(c.Text, 64)
	if err != nil {
		return c, nil // Some programs write a text without saying that it is one.
	}
	shape, err := r.formatAt(address)
	if err != nil {
		return c, err
	}
	stored := decimal(c.Text, value)
	switch shape {
	case plainFormat:
		c.Text, c.Stored = string(stored), stored
	case dateFormat:
		c.Text, err = r.date(value)
	case codeFormat:
		c.Text, err = r.file.GetCellValue(r.name, address)
	case wordedFormat:
		c.Stored = stored
		c.Text, err = r.file.GetCellValue(r.name, address)
	}
	if _, places, _ := strings.Cut(string(c.Stored), "."); len(places) > usualPlaces {
		r.report.WarnOnce(c.At, "a number with so many decimal places is taken as it is stored, not as it is shown; ROUND shortens it")
	}
	c.Text = cells.Trim(c.Text)
	return c, err
}

// decimal returns the number that was typed, or worked out, for a stored binary one.
func decimal(written string, value float64) json.Number {
	if whole, err := strconv.ParseInt(written, 10, 64); err == nil {
		return json.Number(strconv.FormatInt(whole, 10))
	}
	number, err := protocol.ParseNumber(strconv.FormatFloat(value, 'g', shownDigits, 64))
	if err != nil || len(number.String()) > expr.MaxDigits {
		number, _ = protocol.ParseNumber(strconv.FormatFloat(value, 'f', shownDigits, 64))
	}
	if number.IsZero() {
		return json.Number(strconv.FormatFloat(value, 'g', shownDigits, 64))
	}
	return json.Number(number.String())
}

func (r *reader) date(serial float64) (string, error) {
	properties, err := r.file.GetWorkbookProps()
	if err != nil {
		return "", err
	}
	moment, err := excelize.ExcelDateToTime(max(0, serial), properties.Date1904 != nil && *properties.Date1904)
	return strings.TrimSuffix(moment.Round(time.Minute).Format("2006-01-02T15:04"), "T00:00"), err
}

func (r *reader) formatAt(address string) (format, error) {
	id, err := r.file.GetCellStyle(r.name, address)
	if known, has := r.formats[id]; has || err != nil || id == 0 {
		return known, err
	}
	// A style that the workbook lacks leaves the number as it is.
	if style, err := r.file.GetStyle(id); err == nil {
		r.formats[id] = formatOf(style)
	}
	return r.formats[id], nil
}

var (
	// literals are the parts of a format's code that are no placeholders.
	literals   = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i)general`)
	zeroPadded = regexp.MustCompile(`^00[0 -]*$`)
	words      = regexp.MustCompile(`"[^"]*\pL[^"]*"`)
)

func formatOf(style *excelize.Style) format {
	if style.CustomNumFmt == nil {
		// These are the built-in formats of dates and times in ECMA-376.
		if id := style.NumFmt; id >= 14 && id <= 22 || id >= 45 && id <= 47 {
			return dateFormat
		}
		return plainFormat
	}
	placeholders := literals.ReplaceAllString(*style.CustomNumFmt, "")
	switch {
	case strings.ContainsAny(placeholders, "dDmMyYhH") && !strings.Contains(placeholders, "0"):
		return dateFormat
	case zeroPadded.MatchString(placeholders):
		return codeFormat
	case words.MatchString(*style.CustomNumFmt):
		return wordedFormat
	default:
		return plainFormat
	}
}
