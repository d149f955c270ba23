package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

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
	return s.report(reply, func() { s.points(reply) })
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

// differences names the first few values, times and totals aside, in which an
// instance differs from another. Those of the product come first.
func differences(before, after protocol.Instance) []string {
	const most = 3
	var product, process []string
	for _, path := range slices.Sorted(maps.Keys(after)) {
		switch name := path[strings.LastIndexByte(path, '.')+1:]; {
		case before[path] == after[path] || strings.HasPrefix(path, "total."):
		case !strings.HasPrefix(path, "process."):
			product = append(product, path+" = "+after[path].String())
		case name != "start" && name != "end" && name != "duration":
			process = append(process, path+" = "+after[path].String())
		}
	}
	found := slices.Concat(product, process)
	if len(found) > most {
		return append(found[:most], fmt.Sprintf("and %d more", len(found)-most))
	}
	return found
}
