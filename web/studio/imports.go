package studio

import (
	"testing/fstest"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/author"
)

func importFile(r request) (any, error) {
	files := fstest.MapFS{}
	for name, data := range r.Files {
		files[name] = &fstest.MapFile{Data: data}
	}
	return imported(author.Import(r.Data, author.ImportOptions{Files: files, MaxCopies: r.Copies})), nil
}

var sheetReaders = map[string]func([]byte, author.ImportOptions) author.Imported{
	"table": author.ImportTable, "grid": author.ImportGrid, "list": author.ImportList,
}

// importSheet reads a grid, a list or a table. With a pointer, it also gives the
// model in which that stands in the place of what is there.
func importSheet(r request) (any, error) {
	options := author.ImportOptions{Model: []byte(r.Text), Sheet: r.Sheet, Axes: r.Axes, Keep: r.Keep}
	if r.Decimal != "" {
		options.Decimal, _ = utf8.DecodeRuneInString(r.Decimal)
	}
	if read, isKnown := sheetReaders[r.Format]; isKnown && r.Pointer == "" {
		return imported(read(r.Data, options)), nil
	}
	result, err := author.ImportInto(r.Data, r.Format, r.Pointer, options)
	answer := imported(result.Imported)
	answer["replaced"] = fields{"model": string(result.Model), "changes": list(result.Changes), "faults": list(result.Faults)}
	return answer, err
}

func imported(result author.Imported) fields {
	return fields{
		"format": result.Format, "text": string(result.JSON), "diagnostics": list(result.Diagnostics),
		"sheet": result.Sheet, "sheets": list(result.Sheets),
	}
}
