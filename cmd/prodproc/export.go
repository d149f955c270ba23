package main

import (
	"errors"
	"fmt"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

type exportCommand struct {
	modelArgument
	To string `required:"" enum:"prolog,minizinc" placeholder:"prolog|minizinc" help:"The language to write."`
	choiceFlags
	objectiveFlags
	dateFlags
}

func (command exportCommand) Run(c *console) error {
	settings, err := parseSettings(command.Set)
	if err != nil {
		return err
	}
	file, err := c.read(command.Model)
	if err != nil {
		return err
	}
	bookings, err := command.readBookings(c)
	if err != nil {
		return err
	}
	export := func(choices ...protocol.Choice) ([]byte, error) {
		return author.Export(file.data, command.To, author.ExportOptions{
			Choices: choices, Minimize: command.Minimize, Maximize: command.Maximize, Today: command.today(), Bookings: bookings.data,
		})
	}
	program, err := export(asTyped(settings)...)
	if isMisread(refusalIn(err)) {
		choices, fault := interpret(settings, func(choice protocol.Choice) *protocol.Error {
			_, err := export(choice)
			return refusalIn(err)
		})
		if fault != nil {
			return fmt.Errorf("%s: %w", file.name, fault)
		}
		program, err = export(choices...)
	}
	if faulty, isFaulty := errors.AsType[*author.BookingsError](err); isFaulty {
		return c.refuseBookings(bookings, faulty, false)
	}
	if err != nil {
		return c.refuseModel(file, err, false)
	}
	c.output.write(program)
	return nil
}

func refusalIn(err error) *protocol.Error {
	refusal, _ := errors.AsType[*protocol.Error](err)
	return refusal
}
