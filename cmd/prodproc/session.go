package main

import (
	"os"
	"os/signal"
	"sync/atomic"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
)

// modelArgument is the first argument of most commands.
type modelArgument struct {
	Model string `arg:"" help:"The model's file."`
}

// choiceFlags narrow a model down.
type choiceFlags struct {
	Set []string `short:"s" sep:"none" placeholder:"PATH=VALUE" help:"Make a choice. Also PATH<=VALUE, PATH>=VALUE and PATH=LOW..HIGH; a time may be a date. May be repeated."`
}

// outputFlags say how to print an answer.
type outputFlags struct {
	JSON     bool   `help:"Print JSON."`
	Language string `placeholder:"TAG" help:"Take the model's labels and messages in this language."`
}

// question is what the commands that ask the engine have in common.
type question struct {
	modelArgument
	choiceFlags
	dateFlags
	outputFlags
	TimeLimit timeLimit `short:"t" default:"${time_limit}" placeholder:"TIME" help:"Stop after this time, in seconds or as 500ms or 2m (default ${time_limit})."`
}

// session is an engine with a model and some choices. All its requests share one
// time limit, which Ctrl-C ends early.
type session struct {
	*console
	question
	file, bookings source
	engine         *core.Engine
	start          time.Time
	interrupted    atomic.Bool
	// spent holds how long the requests of each kind have taken.
	spent map[protocol.Op]time.Duration
	// choices are as the engine has them.
	choices []protocol.Choice
}

// open loads the model and makes the choices, without refining any state.
func (q question) open(c *console) (*session, error) {
	settings, err := parseSettings(q.Set)
	if err != nil {
		return nil, err
	}
	file, err := c.read(q.Model)
	if err != nil {
		return nil, err
	}
	bookings, err := q.readBookings(c)
	if err != nil {
		return nil, err
	}
	s := &session{
		console: c, question: q, file: file, bookings: bookings, engine: core.NewEngine(core.Options{}),
		start: time.Now(), spent: map[protocol.Op]time.Duration{},
	}
	s.cancelOnInterrupt()
	s.errors.progress("Loading " + file.name)
	reply := s.ask(protocol.Request{Op: protocol.OpLoad, Model: file.notEmpty().data, Bookings: bookings.data, Today: q.today(), Refine: new(false)}, nil)
	if !reply.OK {
		return nil, s.refuse(reply, protocol.Choice{})
	}
	s.errors.diagnostics(file, reply.Diagnostics)
	return s, s.choose(settings)
}

// cancelOnInterrupt lets the first Ctrl-C end the search, and the second the program.
func (s *session) cancelOnInterrupt() {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		<-interrupts
		signal.Stop(interrupts)
		s.interrupted.Store(true)
		s.engine.Send(protocol.Request{Op: protocol.OpCancel}, func(protocol.Reply) {})
	}()
}

// ask sends a request with the time that is left.
func (s *session) ask(request protocol.Request, early func(protocol.Reply)) protocol.Reply {
	left := max(0, time.Duration(s.TimeLimit)-time.Since(s.start))
	if s.interrupted.Load() {
		left = 0
	}
	if request.TimeLimitMS == nil {
		request.TimeLimitMS = new(left.Seconds() * 1000)
	}
	request.Language = s.Language
	sent := time.Now()
	reply := s.engine.Do(request, early)
	s.spent[request.Op] += time.Since(sent)
	s.errors.progress("")
	return reply
}

// choose makes all choices in one request. Only if that is refused does it look
// at them in turn, to find the one at fault.
func (s *session) choose(settings []setting) error {
	if len(settings) == 0 {
		return nil
	}
	all := asTyped(settings)
	reply := s.chooseAll(all)
	if isMisread(reply.Error) {
		var fault *protocol.Error
		if all, fault = interpret(settings, s.checkChoice); fault != nil {
			return s.refuse(protocol.Reply{Error: fault}, protocol.Choice{})
		}
		reply = s.chooseAll(all)
	}
	switch {
	case reply.OK:
		return nil
	case len(all) == 1:
		return s.refuse(reply, all[0])
	case reply.Error.Code == protocol.Conflict:
		for i, choice := range all {
			if alone := s.chooseAll(all[i : i+1]); !alone.OK && alone.Error.Code == protocol.Conflict {
				return s.refuse(alone, choice)
			}
		}
	}
	return s.refuse(reply, protocol.Choice{})
}

func (s *session) chooseAll(choices []protocol.Choice) protocol.Reply {
	s.errors.progress("Making the choices")
	last := len(choices) - 1
	reply := s.ask(protocol.Request{Op: protocol.OpChoose, Choice: choices[last], With: choices[:last], Refine: new(false)}, nil)
	if reply.OK {
		s.choices = reply.State.Choices
	}
	return reply
}

// checkChoice needs no time, as the engine reads a choice before it searches.
func (s *session) checkChoice(choice protocol.Choice) *protocol.Error {
	return s.ask(protocol.Request{Op: protocol.OpWhy, Choice: choice, TimeLimitMS: new(0.0)}, nil).Error
}

// printedReply is a final reply without what only ties it to its request. Its
// fields hide those of the same key in the reply.
type printedReply struct {
	protocol.Reply
	ID         *struct{} `json:"id,omitempty"`
	Final      bool      `json:"final,omitempty"`
	StartDate  string    `json:"start_date,omitempty"`
	FinishDate string    `json:"finish_date,omitempty"`
	Effort     *effort   `json:"statistics,omitempty"`
}

func (p *printer) printReply(reply protocol.Reply) { p.json(printedReply{Reply: reply}, "  ") }

// report ends a command with its reply: as a refusal, as JSON, or through readable.
func (s *session) report(reply protocol.Reply, readable func()) error {
	switch {
	case !reply.OK:
		return s.refuse(reply, protocol.Choice{})
	case s.JSON:
		s.output.printReply(reply)
	default:
		readable()
	}
	return nil
}
