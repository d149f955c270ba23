package main

import (
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

type whyCommand struct {
	question
	Choice string `arg:"" placeholder:"PATH=VALUE" help:"PATH=VALUE, or any other form of --set, asks why that is ruled out. PATH alone asks why its value is forced."`
}

func (command whyCommand) Run(c *console) error {
	asked := []setting{{Choice: protocol.Choice{Path: strings.TrimSpace(command.Choice)}}}
	if _, operator, _ := splitSetting(command.Choice); operator != "" {
		var err error
		if asked, err = parseSettings([]string{command.Choice}); err != nil {
			return err
		}
	}
	s, err := command.open(c)
	if err != nil {
		return err
	}
	var reply protocol.Reply
	choices, fault := interpret(asked, func(choice protocol.Choice) *protocol.Error {
		reply = s.ask(protocol.Request{Op: protocol.OpWhy, Choice: choice}, nil)
		return reply.Error
	})
	if fault != nil {
		return s.refuse(protocol.Reply{Error: fault}, protocol.Choice{})
	}
	return s.answer(choices[0], reply)
}

func (s *session) answer(choice protocol.Choice, reply protocol.Reply) error {
	isPathAlone := choice == protocol.Choice{Path: choice.Path}
	switch {
	case !reply.OK:
		return s.refuse(reply, choice)
	case s.JSON:
		s.output.printReply(reply)
	case isPathAlone && reply.Possible:
		s.output.linef("%s is not forced.", choice.Path)
	case reply.Possible:
		s.output.linef("%s is possible.", describe(choice))
	case isPathAlone:
		choice.Value = s.ask(protocol.Request{Op: protocol.OpState, Refine: new(false)}, nil).State.Proposal[choice.Path]
		s.output.linef("%s is forced.", describe(choice))
		s.explain(s.output, protocol.Reply{Explanation: reply.Explanation})
	default:
		s.output.linef("%s is ruled out%s.", describe(choice), unless(len(reply.Explanation.Choices) > 0 || reply.Explanation.Partial, ", whatever is chosen"))
		s.explain(s.output, reply)
	}
	return nil
}
