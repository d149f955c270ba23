package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

const (
	maxUnpacked = draft.MaxFileSize
	// maxMerges bounds the work of excelize, which compares merged ranges in pairs.
	maxMerges = 20_000
)

// checkArchive refuses what is no workbook, or would take too much memory to read.
// The sizes are those that the archive declares; package zip unpacks no more.
func checkArchive(data []byte) error {
	if len(data) > draft.MaxFileSize {
		return draft.ErrTooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return fmt.Errorf("this workbook unpacks to more than the limit of %d MiB; copy the sheet into a workbook of its own", maxUnpacked>>20)
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }) {
		return errors.New("this archive is no .xlsx workbook; save the sheet as .xlsx or as CSV")
	}
	for _, part := range archive.File {
		if err := checkPart(part); err != nil {
			return err
		}
	}
	return nil
}

func checkPart(part *zip.File) error {
	reader, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer reader.Close()
	content, err := io.ReadAll(reader)
	if err != nil {
		return damaged(err)
	}
	if !bytes.Contains(content, []byte("sheetData")) {
		return nil
	}
	return checkExtent(xml.NewDecoder(bytes.NewReader(content)))
}

// checkExtent counts a sheet's cells as excelize lays them out: in each row, all
// up to the last that is written, even if that has only a format.
func checkExtent(decoder *xml.Decoder) error {
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var count, width, merges int
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "row":
			width = 0
		case "c":
			column := max(width+1, columnOf(element))
			count, width = count+column-width, column
		case "mergeCell":
			merges++
		}
		if count > cells.MaxCells || merges > maxMerges {
			return errTooMany
		}
	}
}

var errTooMany = errors.New("a sheet may have at most " + strconv.Itoa(cells.MaxCells) + " cells and " + strconv.Itoa(maxMerges) + " merged ranges")

func columnOf(cell xml.StartElement) int {
	for _, attribute := range cell.Attr {
		if attribute.Name.Local == "r" {
			column, _, _ := excelize.CellNameToCoordinates(attribute.Value) // A faulty name is excelize's to refuse.
			return column
		}
	}
	return 0
}
