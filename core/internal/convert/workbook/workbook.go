// Package workbook reads the cells of one sheet of an .xlsx file, with excelize.
//
// A cell gives its stored value, so no formula is worked out and no locale takes
// part. The format of a number counts only where it changes what the number is:
// a date, or an article number with leading zeros.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// The first bytes of a zip archive, and of the container of .xls and of encrypted workbooks.
var (
	zipSignature      = []byte("PK\x03\x04")
	compoundSignature = []byte("\xd0\xcf\x11\xe0")
)

// Detect reports whether a file is a workbook of any kind, or another archive.
func Detect(data []byte) bool {
	return bytes.HasPrefix(data, zipSignature) || bytes.HasPrefix(data, compoundSignature)
}

// Choice says which sheet to read.
type Choice struct {
	// Sheet is a name or a number from 1. Without it, the sheet is the one named
	// Preferred, or else the first that holds something.
	Sheet, Preferred string
}

// Book is what was read of a workbook.
type Book struct {
	cells.Sheet
	// Name is that of the sheet, and Names lists those that are not hidden.
	Name  string
	Names []string
}

// Read returns a sheet, or reports why it cannot.
func Read(data []byte, choice Choice, report *draft.Report) (book Book) {
	defer func() {
		// excelize trusts the indices within a file.
		if cause := recover(); cause != nil {
			report.Errorf(draft.Span{}, "%v", damaged(cause))
		}
	}()
	if err := book.read(data, choice, report); err != nil {
		report.Errorf(draft.Span{}, "%v", err)
	}
	return book
}

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged (%v); open it and save it again", cause)
}

func (b *Book) read(data []byte, choice Choice, report *draft.Report) error {
	if bytes.HasPrefix(data, compoundSignature) {
		return errors.New("this is an .xls workbook, or one with a password; save it as .xlsx without one")
	}
	if err := checkArchive(data); err != nil {
		return err
	}
	// With the two limits equal, nothing is unpacked to a temporary file.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return damaged(err)
	}
	defer file.Close()
	for _, name := range file.GetSheetList() {
		if isVisible, _ := file.GetSheetVisible(name); isVisible {
			b.Names = append(b.Names, name)
		}
	}
	if b.Name, err = b.choose(file, choice, report); err != nil {
		return err
	}
	if b.Rows, err = readSheet(file, b.Name, report); err != nil {
		return damaged(err)
	}
	return nil
}

func (b *Book) choose(file *excelize.File, choice Choice, report *draft.Report) (string, error) {
	if name, has := named(file.GetSheetList(), choice.Sheet); has {
		return name, nil
	}
	if number, err := strconv.Atoi(choice.Sheet); err == nil && number >= 1 && number <= len(b.Names) {
		return b.Names[number-1], nil
	}
	if choice.Sheet != "" {
		return "", fmt.Errorf("the workbook has no sheet %s, only %s", text.Quote(choice.Sheet), quoteAll(b.Names))
	}
	if name, has := named(b.Names, choice.Preferred); has {
		return name, nil
	}
	filled := slices.DeleteFunc(slices.Clone(b.Names), func(name string) bool { return isEmpty(file, name) })
	if len(filled) == 0 {
		return "", errors.New("the workbook is empty")
	}
	if len(filled) > 1 {
		report.Warnf(draft.Span{}, "the sheet %s is read; pick %s with --sheet", text.Quote(filled[0]), quoteAll(filled[1:]))
	}
	return filled[0], nil
}

// named finds a name as a spreadsheet does, whatever its letter case.
func named(names []string, wanted string) (string, bool) {
	for _, name := range names {
		if wanted != "" && strings.EqualFold(text.Normalize(cells.Trim(name)), text.Normalize(cells.Trim(wanted))) {
			return name, true
		}
	}
	return "", false
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = text.Quote(name)
	}
	return strings.Join(quoted, ", ")
}

func isEmpty(file *excelize.File, name string) bool {
	rows, err := file.Rows(name)
	if err != nil {
		return false
	}
	defer rows.Close()
	for rows.Next() {
		if values, _ := rows.Columns(rawValues); len(values) > 0 {
			return false
		}
	}
	return true
}
