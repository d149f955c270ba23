package main

import (
	"errors"
	"fmt"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

type verifyCommand struct {
	modelArgument
	dateFlags
	outputFlags
	Start    date   `placeholder:"DATE" help:"The day on which the work starts, for a file that does not say."`
	Instance string `arg:"" name:"file" help:"An order; a JSON object from path to value; or what solve --json, the page's download or its event gives."`
}

func (command verifyCommand) Run(c *console) error {
	model, err := c.read(command.Model)
	if err != nil {
		return err
	}
	file, err := c.read(command.Instance)
	if err != nil {
		return err
	}
	bookings, err := command.readBookings(c)
	if err != nil {
		return err
	}
	verdict, err := author.VerifyFile(model.data, file.data, author.VerifyOptions{
		Language: command.Language, Today: command.today(), Start: string(command.Start), Bookings: bookings.data,
	})
	if faulty, isFaulty := errors.AsType[*author.BookingsError](err); isFaulty {
		return c.refuseBookings(bookings, faulty, command.JSON)
	}
	switch _, isFaulty := errors.AsType[*author.ModelError](err); {
	case isFaulty:
		return c.refuseModel(model, err, command.JSON)
	case errors.Is(err, author.ErrNoStart):
		return fmt.Errorf("%s: %w; give --start DATE, or verify the order", file.name, err)
	case err != nil:
		return unreadable(file.name, err)
	}
	return command.report(c, model, file, verdict)
}

func (command verifyCommand) report(c *console, model, file source, verdict author.Verdict) error {
	violations := append([]protocol.Violation{}, verdict.Violations...)
	if command.JSON {
		c.output.json(struct {
			OK         bool                 `json:"ok"`
			Violations []protocol.Violation `json:"violations"`
			Reference  string               `json:"reference,omitempty"`
		}{len(violations) == 0, violations, verdict.Reference}, "  ")
	} else {
		c.output.violations(model, file, violations)
		c.output.linef("%s: %s", file.name, outcome(verdict))
	}
	if len(violations) > 0 {
		return exitNo
	}
	return nil
}

func (p *printer) violations(model, instance source, violations []protocol.Violation) {
	for _, violation := range violations {
		if violation.Line == 0 {
			p.linef("%s: %s", instance.name, violation.Message)
		} else {
			p.linef("%s: %s", model.place(violation.Place), violation.Message)
		}
	}
}

func outcome(verdict author.Verdict) string {
	switch count, order := len(verdict.Violations), verdict.Order; {
	case count > 0 && verdict.IsOrder:
		return "not a valid order, with " + counted(count, "violation")
	case count > 0:
		return "not an instance, with " + counted(count, "violation")
	case verdict.IsOrder:
		return "ok, order " + verdict.Reference + " for " + withUnit(order.Amount.String(), order.Currency) +
			unless(order.StartDate == "", ", from "+order.StartDate+" to "+order.FinishDate)
	default:
		return fmt.Sprintf("ok, with total.price = %s and total.time = %s", verdict.Instance[protocol.TotalPrice], verdict.Instance[protocol.TotalTime])
	}
}

func (c *console) refuseBookings(bookings source, faulty *author.BookingsError, asJSON bool) error {
	if asJSON {
		c.output.printReply(protocol.Reply{Error: &protocol.Error{Code: protocol.BadRequest, Message: faulty.Error()}, Diagnostics: faulty.Diagnostics})
	} else {
		c.errors.diagnostics(bookings, faulty.Diagnostics)
	}
	return exitUsage
}

// refuseModel prints the diagnostics of an error that has them.
func (c *console) refuseModel(model source, err error, asJSON bool) error {
	faulty, isFaulty := errors.AsType[*author.ModelError](err)
	switch {
	case !isFaulty:
		return err
	case asJSON:
		c.output.printReply(protocol.Reply{Error: &protocol.Error{Code: protocol.InvalidModel, Message: err.Error()}, Diagnostics: faulty.Diagnostics})
	default:
		c.errors.diagnostics(model, faulty.Diagnostics)
	}
	return exitFaulty
}
