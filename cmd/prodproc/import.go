package main

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/prodproc/prodproc/core/author"
)

type importCommand struct {
	File string `arg:"" help:"A UVL, PSPLIB or CSV file."`

	IntegerLimit uint32 `group:"UVL" placeholder:"N" help:"Let an Integer feature that no constraint bounds range from -N to N (default 1000000)."`
	MaxCopies    uint16 `group:"UVL" placeholder:"N" help:"Take N for the * in a feature cardinality."`

	Table     bool   `group:"Tables" help:"Read the file as a table, even of one column."`
	Forbidden bool   `group:"Tables" help:"The rows are the combinations to rule out."`
	Decimal   string `group:"Tables" placeholder:"MARK" help:"The decimal mark, point or comma, where the table does not show it."`
	Model     string `group:"Tables" placeholder:"MODEL" help:"Give each column the type of its variable in this model."`
}

func (command importCommand) Run(c *console) error {
	marks := map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}
	mark, isMark := marks[command.Decimal]
	if !isMark {
		return errors.New("--decimal takes point or comma")
	}
	options := author.ImportOptions{
		IntegerLimit: int64(command.IntegerLimit), MaxCopies: int(command.MaxCopies),
		Forbidden: command.Forbidden, Decimal: mark,
	}
	file, err := c.read(command.File)
	if err != nil {
		return err
	}
	if command.Model != "" {
		model, err := c.read(command.Model)
		if err != nil {
			return err
		}
		options.Model = model.data
	}
	if folder, err := os.OpenRoot(filepath.Dir(command.File)); err == nil {
		defer folder.Close()
		options.Files = folder.FS()
	}
	read := author.Import
	if command.Table {
		read = author.ImportTable
	}
	result := read(file.data, options)
	c.errors.diagnostics(file, result.Diagnostics)
	if result.JSON == nil {
		return exitFaulty
	}
	c.output.jsonText(result.JSON)
	return nil
}
