package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/prodproc/prodproc/core/author"
)

// shownChanges is how many changes are listed when they are made. A dry run lists all.
const shownChanges = 20

// replace puts a sheet in the model, unless that would give it errors.
func (command importCommand) replace(c *console, file source, options author.ImportOptions) error {
	model, err := c.read(command.Into)
	if err != nil {
		return err
	}
	options.Model = model.data
	result, err := author.ImportInto(file.data, command.format(), command.As, options)
	c.errors.diagnostics(file, result.Diagnostics)
	if err != nil {
		c.errors.linef("%s: %v", model.name, err)
	}
	if err != nil || result.Model == nil {
		return exitFaulty
	}
	if result.Faults != nil {
		c.errors.diagnostics(source{model.name, result.Model}, result.Faults)
		c.errors.linef("%s is left as it was, since with this %s it would have these errors", model.name, result.Format)
		return exitFaulty
	}
	if !command.DryRun {
		if err := c.overwrite(command.Into, model.data, result.Model); err != nil {
			return fmt.Errorf("cannot write %s: %w", model.name, err)
		}
	}
	command.printChanges(c.errors, model.name, result)
	return nil
}

func (command importCommand) printChanges(p *printer, model string, result author.Replacement) {
	added, replaced, shown := "added", "replaced", min(shownChanges, len(result.Changes))
	if command.DryRun {
		added, replaced, shown = "would add", "would replace", len(result.Changes)
	}
	switch {
	case result.IsNew:
		p.linef("%s: %s the %s %s", model, added, result.Format, command.As)
		return
	case shown == 0:
		p.linef("%s: nothing in the %s %s changes", model, result.Format, command.As)
	default:
		p.linef("%s: %s the %s %s, with %s", model, replaced, result.Format, command.As, counted(len(result.Changes), "change"))
	}
	for _, change := range result.Changes[:shown] {
		switch {
		case change.From == "":
			p.linef("  + %s: %s", change.What, change.To)
		case change.To == "":
			p.linef("  - %s: %s", change.What, change.From)
		default:
			p.linef("    %s: %s -> %s", change.What, change.From, change.To)
		}
	}
	if rest := len(result.Changes) - shown; rest > 0 {
		p.linef("    and %d more", rest)
	}
}

// overwrite saves a file as it was saved, gzipped or not. A model from standard
// input goes to standard output.
func (c *console) overwrite(name string, old, data []byte) error {
	if name == "-" {
		c.output.write(data)
		return nil
	}
	if bytes.Equal(old, data) {
		return nil
	}
	stored, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if bytes.HasPrefix(stored, []byte("\x1f\x8b")) {
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, err := writer.Write(data)
		if err := errors.Join(err, writer.Close()); err != nil {
			return err
		}
		data = packed.Bytes()
	}
	return writeWhole(name, data)
}

// writeWhole replaces a file in one step, so that a failure leaves the old one.
func writeWhole(name string, data []byte) error {
	name, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	const ownerWrites = 0o200
	if info.Mode()&ownerWrites == 0 {
		return errors.New("it is read-only")
	}
	next, err := os.CreateTemp(filepath.Dir(name), ".prodproc-*")
	if err != nil {
		return err
	}
	defer os.Remove(next.Name())
	_, err = next.Write(data)
	if err := errors.Join(err, next.Chmod(info.Mode().Perm()), next.Sync(), next.Close()); err != nil {
		return err
	}
	return os.Rename(next.Name(), name)
}
