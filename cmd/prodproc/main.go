// Prodproc checks, solves, configures, imports and exports models from the
// command line, and speaks the engine's protocol on its standard streams.
//
// Each command is a struct that holds its flags and has a Run method. Those that
// ask the engine do so through a [session]. All that is printed for people goes
// through a [printer], which keeps a model's text from steering the terminal.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

type commands struct {
	Check     checkCommand     `cmd:"" help:"Report the faults of a model."`
	Solve     solveCommand     `cmd:"" set:"time_limit=60s" help:"Find an instance, or the best one."`
	Configure configureCommand `cmd:"" set:"time_limit=10s" help:"Print the values that remain after some choices."`
	Why       whyCommand       `cmd:"" set:"time_limit=10s" help:"Say why a value is ruled out, or forced."`
	Frontier  frontierCommand  `cmd:"" set:"time_limit=60s" help:"List the best trades of price against time."`
	Order     orderCommand     `cmd:"" set:"time_limit=10s" help:"Write the order for some choices, as JSON."`
	Verify    verifyCommand    `cmd:"" help:"Check an order, or an instance with its price, against a model."`
	Bookings  bookingsCommand  `cmd:"" help:"Join the bookings of open orders into one file."`
	Sample    sampleCommand    `cmd:"" help:"Print varied instances, one JSON object a line."`
	Import    importCommand    `cmd:"" help:"Turn a UVL or PSPLIB file into a model, or a spreadsheet into a grid, a list or a table."`
	Export    exportCommand    `cmd:"" help:"Write the constraint problem for SWI-Prolog or MiniZinc."`
	Engine    engineCommand    `cmd:"" help:"Speak the protocol on standard input and output, one JSON message a line."`

	Version kong.VersionFlag `help:"Print the version."`
}

const description = `Configure a product and plan its production.

A file may be gzipped, and - is standard input.

Exit codes: 0 done; 1 the answer is no; 2 a wrong command line or an unreadable file; 3 a faulty model or imported file; 4 no answer within the time limit; 5 a fault in prodproc.`

// exitCode ends a command that has already said why.
type exitCode int

const (
	exitDone exitCode = iota
	exitNo
	exitUsage
	exitFaulty
	exitUndecided
	exitInternal
)

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// console is the standard streams.
type console struct {
	input          io.Reader
	output, errors *printer
	inputTaken     bool
}

func main() {
	c := &console{input: os.Stdin, output: newPrinter(os.Stdout), errors: newPrinter(os.Stderr)}
	os.Exit(int(c.run(os.Args[1:])))
}

func (c *console) run(arguments []string) exitCode {
	if len(arguments) == 0 {
		arguments = []string{"--help"}
	}
	parser := kong.Must(&commands{}, kong.Name("prodproc"), kong.Description(description),
		kong.Vars{"version": "prodproc " + version()}, kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	command, err := parser.Parse(arguments)
	if err != nil {
		c.errors.linef("prodproc: %v", err)
		c.errors.linef(`Run "prodproc --help" or "prodproc COMMAND --help" for the usage.`)
		return exitUsage
	}
	code := exitDone
	if err := command.Run(c); err != nil && !errors.As(err, &code) {
		c.errors.linef("prodproc: %v", err)
		code = exitUsage
	}
	if c.output.err != nil {
		c.errors.linef("prodproc: %v", c.output.err)
		return exitUsage
	}
	return code
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
