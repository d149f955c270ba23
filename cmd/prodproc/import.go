package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/author"
)

type importCommand struct {
	File string `arg:"" help:"A UVL, PSPLIB, CSV or .xlsx file."`

	IntegerLimit uint32 `group:"UVL" placeholder:"N" help:"Let an Integer feature that no constraint bounds range from -N to N (default 1000000)."`
	MaxCopies    uint16 `group:"UVL" placeholder:"N" help:"Take N for the * in a feature cardinality."`

	Table     bool   `group:"Spreadsheets" xor:"reading" help:"Read a table rule, even of one column."`
	Grid      bool   `group:"Spreadsheets" xor:"reading,rows" help:"Read a price matrix, with the rows as the first axis."`
	List      bool   `group:"Spreadsheets" xor:"reading,rows" help:"Read a list of values, a row each."`
	Sheet     string `group:"Spreadsheets" placeholder:"NAME" help:"The sheet of a workbook, by name or number."`
	Axes      string `group:"Spreadsheets" placeholder:"ROWS,COLUMNS" help:"What a grid's headings are: up_to, from or values."`
	Forbidden bool   `group:"Spreadsheets" xor:"rows" help:"A table's rows are the combinations to rule out."`
	Decimal   string `group:"Spreadsheets" placeholder:"MARK" help:"The decimal mark, point or comma, where the cells do not show it."`
	Model     string `group:"Spreadsheets" xor:"model" placeholder:"MODEL" help:"Give each column of a table the type of its variable in this model."`

	Into   string `group:"Replacing" xor:"model" and:"into" placeholder:"MODEL" help:"Put what is read in this model, and leave the rest of the file as it is."`
	As     string `group:"Replacing" and:"into" placeholder:"NAME" help:"The grid, list or table to replace or add."`
	Keep   bool   `group:"Replacing" help:"Let a list's values keep the labels, pictures and attributes that the sheet has no column for."`
	DryRun bool   `group:"Replacing" help:"Show what would change, and write nothing."`
}

func (command importCommand) Run(c *console) error {
	options, err := command.options()
	if err != nil {
		return err
	}
	file, err := c.read(command.File)
	if err != nil {
		return err
	}
	if command.Into != "" {
		return command.replace(c, file, options)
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
	result := readers[command.format()](file.data, options)
	c.errors.diagnostics(file, result.Diagnostics)
	if result.JSON == nil {
		return exitFaulty
	}
	c.output.jsonText(result.JSON)
	return nil
}

var readers = map[string]func([]byte, author.ImportOptions) author.Imported{
	"": author.Import, "table": author.ImportTable, "grid": author.ImportGrid, "list": author.ImportList,
}

// format is empty where no flag names one.
func (command importCommand) format() string {
	switch {
	case command.Grid:
		return "grid"
	case command.List:
		return "list"
	case command.Table:
		return "table"
	default:
		return ""
	}
}

func (command importCommand) options() (author.ImportOptions, error) {
	marks := map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}
	mark, isMark := marks[command.Decimal]
	options := author.ImportOptions{
		IntegerLimit: int64(command.IntegerLimit), MaxCopies: int(command.MaxCopies),
		Forbidden: command.Forbidden, Decimal: mark, Sheet: command.Sheet, Keep: command.Keep,
		Axes: strings.Split(command.Axes, ","),
	}
	isUnknown := func(kind string) bool { return !slices.Contains([]string{"", "up_to", "from", "values"}, kind) }
	switch {
	case !isMark:
		return options, errors.New("--decimal takes point or comma")
	case len(options.Axes) > 2 || slices.ContainsFunc(options.Axes, isUnknown):
		return options, errors.New("--axes takes up_to, from or values for the rows, and after a comma for the columns")
	case command.Axes != "" && !command.Grid && command.Into == "":
		return options, errors.New("--axes goes with --grid")
	case (command.DryRun || command.Keep) && command.Into == "":
		return options, errors.New("--dry-run and --keep go with --into")
	}
	return options, nil
}
