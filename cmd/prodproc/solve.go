package main

import (
	"cmp"
	"fmt"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// objectiveFlags say what is best.
type objectiveFlags struct {
	Minimize string `xor:"objective" placeholder:"EXPR" help:"Make this as small as can be, such as total.price or total.time."`
	Maximize string `xor:"objective" placeholder:"EXPR" help:"Make this as large as can be."`
}

type solveCommand struct {
	question
	objectiveFlags
	Stats bool `help:"Also print the conflicts, propagations and restarts, and where the time went."`
}

func (command solveCommand) Run(c *console) error {
	s, err := command.open(c)
	if err != nil {
		return err
	}
	objective := cmp.Or(command.Minimize, command.Maximize)
	s.errors.progress("Searching. Ctrl-C takes the best so far.")
	request := protocol.Request{Op: protocol.OpSolve, Minimize: command.Minimize, Maximize: command.Maximize, Outline: !s.JSON, Statistics: command.Stats}
	reply := s.ask(request, func(better protocol.Reply) {
		s.errors.progress(fmt.Sprintf("%s  %s = %s%s. Ctrl-C takes it.", s.elapsed(), objective, better.Objective, bound(better)))
	})
	switch {
	case !reply.OK && len(reply.Diagnostics) > 0 && !s.JSON:
		s.errors.objectiveFaults(objective, reply.Diagnostics)
		return exitUsage
	case !reply.OK:
		return s.refuse(reply, protocol.Choice{})
	case s.JSON:
		s.printSolution(reply)
	case reply.Instance == nil:
		s.errors.linef("No instance was found (%s).", s.stopReason())
	default:
		s.output.instance(reply.State, reply.Instance)
		s.verdict(objective, reply)
	}
	if !s.JSON {
		s.output.effort(s.effort(reply))
	}
	if reply.Instance == nil {
		return exitUndecided
	}
	return nil
}

// printSolution keeps the dates of a state, which verify needs beside the instance.
func (s *session) printSolution(reply protocol.Reply) {
	printed := printedReply{Reply: reply, Effort: s.effort(reply)}
	if reply.Instance != nil && reply.State.Dates != nil {
		printed.StartDate, printed.FinishDate = reply.State.Dates.Start, reply.State.Dates.Finish
	}
	printed.State = nil
	s.output.json(printed, "  ")
}

func (p *printer) objectiveFaults(objective string, diagnostics []protocol.Diagnostic) {
	p.diagnostics(source{"the objective", []byte(objective)}, diagnostics)
}

func (s *session) elapsed() string { return fmt.Sprintf("%.1f s", time.Since(s.start).Seconds()) }

func bound(reply protocol.Reply) string {
	return unless(reply.Bound.IsZero(), ", bound "+reply.Bound.String())
}

func (s *session) verdict(objective string, reply protocol.Reply) {
	if objective == "" {
		return
	}
	s.output.linef("")
	if reply.Status == protocol.Optimal {
		s.output.linef("%s = %s is optimal.", objective, reply.Objective)
	} else {
		s.output.linef("%s = %s is the best so far%s (%s).", objective, reply.Objective, bound(reply), s.stopReason())
	}
}
