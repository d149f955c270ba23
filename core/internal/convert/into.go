package convert

import (
	"fmt"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/convert/replace"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// Replacement is the outcome of an import into a model.
type Replacement struct {
	Result
	// Model is the new file, saved as the old one was. It is nil if the sheet was refused.
	Model   []byte
	IsNew   bool
	Changes []replace.Change
	// Faults are the errors of the new model, with their places in it, if the old one had none.
	Faults []protocol.Diagnostic
}

// Into reads a sheet as the grid, list or table of a name in a model. The error
// says why the model has no place for it.
func Into(data, file []byte, name string, options Options) (r Replacement, err error) {
	source, _ := text.Decode(file)
	top, faults := jsontree.Parse(source, func() {})
	if top == nil {
		return r, fmt.Errorf("line %d is not well-formed JSON: %s", faults[0].Line, faults[0].Message)
	}
	target, err := replace.Find(top, replace.Kind(options.Format), name)
	if err != nil {
		return r, err
	}
	options.Format, options.Workbook.Preferred = string(target.Kind), name
	options.Table.Model, options.Table.Earlier = file, target.Value
	var value any
	if r.Result, value = read(data, options); r.JSON == nil {
		return r, nil
	}
	if target.Kind == replace.Table {
		if err := placeTable(&target, value.(draft.Object)); err != nil {
			return r, err
		}
	} else if list, isList := value.(draft.List); isList && options.Keep {
		value = target.KeepDetails(list)
	}
	r.JSON = draft.Marshal(value)
	r.IsNew, r.Changes = target.Value == nil, target.Compare(value)
	if near := target.Closest(); r.IsNew && near != "" {
		message := fmt.Sprintf("the model had no %s %s%s", target.Kind, text.Quote(name), text.DidYouMean(near))
		r.Diagnostics = append(r.Diagnostics, protocol.Diagnostic{Severity: "warning", Message: message})
	}
	if source, err = target.Put(source, value); err != nil {
		return r, err
	}
	if r.Model, err = replace.Encode(source, file); err == nil && faultsOf(file) == nil {
		r.Faults = faultsOf(r.Model)
	}
	return r, err
}

// placeTable finds a table's place by its columns if no name has. One that
// forbade its rows goes on doing so.
func placeTable(target *replace.Target, table draft.Object) (err error) {
	if target.Value == nil {
		var columns []string
		for _, column := range table.Get("columns").(draft.List) {
			columns = append(columns, column.(string))
		}
		err = target.MatchColumns(columns)
	}
	if forbidden := target.Value.Get("forbidden"); forbidden != nil {
		table[1].Key = forbidden.Key
	}
	return err
}
