package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

type configureCommand struct{ question }

func (command configureCommand) Run(c *console) error {
	s, err := command.open(c)
	if err != nil {
		return err
	}
	reply := s.ask(protocol.Request{Op: protocol.OpState, Outline: !s.JSON}, func(early protocol.Reply) {
		s.errors.progress(fmt.Sprintf("%s  Checking %s. Ctrl-C takes what is known.", s.elapsed(), counted(pending(early.State), "domain")))
	})
	return s.report(reply, func() { s.domains(reply.State) })
}

func pending(state *protocol.State) (count int) {
	for _, domain := range state.Variables {
		if domain.Proof == protocol.ProofPending {
			count++
		}
	}
	return count
}

// domains prints what remains, with values as --set takes them.
func (s *session) domains(state *protocol.State) {
	outline := state.Outline
	items := outline.Product.Items
	total := func(label, path, unit string) protocol.Item {
		return protocol.Item{Kind: protocol.VariableItem, Label: label, Path: path, Unit: unit}
	}
	totals := []protocol.Item{total("Price", protocol.TotalPrice, outline.Currency)}
	if schedule := outline.Schedule; schedule != nil {
		totals = append(totals, total("Finish", protocol.TotalTime, ""))
		items = slices.Concat(items, slices.DeleteFunc(slices.Clone(schedule.Items), func(item protocol.Item) bool {
			return item.Kind == protocol.CardinalityItem && state.Variables[item.Path].Proof == ""
		}))
	}
	rows := itemRows(slices.Concat(items, totals), "  ", func(item protocol.Item) []string {
		if item.Text != nil {
			return []string{describeText(item, state.Proposal[item.Path])}
		}
		return []string{s.remaining(item, state.Variables[item.Path])}
	})
	for _, row := range rows {
		if len(row) == 3 {
			row[1], row[2] = row[2], row[1]
		}
	}
	s.output.linef("%s", outline.Title)
	s.output.table(rows)
	if dates := state.Dates; dates != nil {
		s.output.linef("")
		s.output.linef("The proposal starts on %s and is finished on %s.", dates.Start, dates.Finish)
	}
	s.output.advice(state.Advice)
	if count := pending(state); count > 0 {
		s.output.linef("")
		s.output.linef("%s may hold values that lead nowhere (%s).", counted(count, "domain"), s.stopReason())
	}
}

func describeText(item protocol.Item, value protocol.Value) string {
	return "a text of up to " + counted(item.Text.MaxLength, "character") + unless(!item.Text.Required, ", required") +
		unless(value.String() == "", "  (chosen: "+shown(item, value)+")")
}

func (s *session) remaining(item protocol.Item, domain protocol.Domain) string {
	values := make([]string, 0, len(domain.Values)+len(domain.Ranges))
	for _, value := range domain.Values {
		values = append(values, value.String())
	}
	isSingle := len(domain.Values)+len(domain.Ranges) == 1
	for _, r := range domain.Ranges {
		values = append(values, r[0].String()+unless(r[0] == r[1], ".."+r[1].String()))
		isSingle = isSingle && r[0] == r[1]
	}
	text := withUnit(strings.Join(values, ", "), item.Unit)
	if !isSingle && domain.Proof == protocol.ProofValues && !domain.Step.IsZero() && domain.Step != protocol.Int(1) {
		text += " by " + domain.Step.String()
	}
	if chosen := s.describePath(item.Path); chosen != item.Path {
		text += "  (chosen: " + strings.TrimLeft(chosen[len(item.Path):], " =") + ")"
	} else if isSingle {
		return text + "  (forced)"
	}
	switch {
	case domain.Proof == protocol.ProofPending:
		return text + "  (not all checked)"
	case domain.Proof == protocol.ProofBounds && !isSingle:
		return text + "  (lowest to highest)"
	default:
		return text
	}
}
