package main

import (
	"cmp"
	"fmt"
	"strings"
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
}

func (command solveCommand) Run(c *console) error {
	s, err := command.open(c)
	if err != nil {
		return err
	}
	objective := cmp.Or(command.Minimize, command.Maximize)
	s.errors.progress("Searching. Ctrl-C takes the best so far.")
	request := protocol.Request{Op: protocol.OpSolve, Minimize: command.Minimize, Maximize: command.Maximize, Outline: !s.JSON}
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
		reply.State = nil
		s.output.printReply(reply)
	case reply.Instance == nil:
		s.errors.linef("No instance was found (%s).", s.stopReason())
	default:
		s.output.instance(reply.State.Outline, reply.Instance)
		s.verdict(objective, reply)
	}
	if reply.Instance == nil {
		return exitUndecided
	}
	return nil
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

type frontierCommand struct {
	question
	Limit int `short:"n" placeholder:"N" help:"List at most this many points."`
}

func (command frontierCommand) Run(c *console) error {
	s, err := command.open(c)
	if err != nil {
		return err
	}
	s.errors.progress("Searching. Ctrl-C takes the points so far.")
	reply := s.ask(protocol.Request{Op: protocol.OpFrontier, Limit: command.Limit}, func(more protocol.Reply) {
		s.errors.progress(fmt.Sprintf("%s  %s. Ctrl-C takes them.", s.elapsed(), counted(len(more.Points), "point")))
	})
	switch {
	case !reply.OK:
		return s.refuse(reply, protocol.Choice{})
	case s.JSON:
		s.output.printReply(reply)
	default:
		s.points(reply)
	}
	return nil
}

func (s *session) points(reply protocol.Reply) {
	rows := [][]string{{protocol.TotalTime, protocol.TotalPrice, "", "Differs from the point above in"}}
	for i, point := range reply.Points {
		row := []string{point.Time.String(), point.Price.String(), "optimal", ""}
		if !point.Proved {
			row[2] = "best found"
		}
		if i > 0 {
			row[3] = strings.Join(differences(reply.Points[i-1].Instance, point.Instance), ", ")
		}
		rows = append(rows, row)
	}
	s.output.table(rows)
	if reply.Complete == nil || !*reply.Complete {
		s.output.linef("There may be more points.")
	}
	s.output.linef(`To see a point: solve --set "total.time<=TIME" --minimize total.price, or --json for them all.`)
}
