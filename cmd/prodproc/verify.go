package main

import (
	"errors"
	"fmt"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

type verifyCommand struct {
	modelArgument
	outputFlags
	Instance string `arg:"" help:"A JSON object from path to value; or what solve --json, the page's download or its form field gives."`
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
	instance, err := author.ReadInstance(file.data)
	if err != nil {
		return unreadable(file.name, err)
	}
	violations, err := author.Verify(model.data, instance, command.Language)
	if err != nil {
		return c.refuseModel(model, err, command.JSON)
	}
	if command.JSON {
		c.output.json(struct {
			OK         bool                 `json:"ok"`
			Violations []protocol.Violation `json:"violations"`
		}{len(violations) == 0, append([]protocol.Violation{}, violations...)}, "  ")
	} else {
		c.output.violations(model, file, violations)
		c.output.linef("%s: %s", file.name, outcome(instance, violations))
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

func outcome(instance protocol.Instance, violations []protocol.Violation) string {
	if len(violations) > 0 {
		return "not an instance, with " + counted(len(violations), "violation")
	}
	return fmt.Sprintf("ok, with total.price = %s and total.time = %s", instance[protocol.TotalPrice], instance[protocol.TotalTime])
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
