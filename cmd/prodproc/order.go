package main

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

type orderCommand struct{ question }

// Run orders the proposal as the page would show it once it has settled.
func (command orderCommand) Run(c *console) error {
	s, err := command.open(c)
	if err != nil {
		return err
	}
	s.errors.progress("Refining the proposal. Ctrl-C takes it as it is.")
	reply := s.ask(protocol.Request{Op: protocol.OpState}, nil)
	if reply.OK {
		reply = s.ask(protocol.Request{Op: protocol.OpOrder}, nil)
	}
	if !reply.OK {
		return s.refuse(reply, protocol.Choice{})
	}
	s.output.json(reply.Order, "  ")
	return nil
}

type bookingsCommand struct {
	Orders []string `arg:"" optional:"" name:"order" help:"The files of the open orders."`
}

func (command bookingsCommand) Run(c *console) error {
	joined := map[string][]protocol.Booking{}
	for _, name := range command.Orders {
		file, err := c.read(name)
		if err != nil {
			return err
		}
		order, err := author.ReadOrder(file.data)
		if err != nil {
			return unreadable(file.name, err)
		}
		for resource, bookings := range order.Bookings {
			joined[resource] = append(joined[resource], bookings...)
		}
	}
	for _, bookings := range joined {
		slices.SortStableFunc(bookings, func(a, b protocol.Booking) int { return cmp.Compare(a.From, b.From) })
	}
	c.output.json(joined, "  ")
	return nil
}
