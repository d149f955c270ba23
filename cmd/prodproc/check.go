package main

import (
	"errors"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/author"
)

type checkCommand struct {
	modelArgument
	outputFlags
	Deep      bool      `help:"Also find dead values, variables, parts and activities, forced options, impossible defaults and recommendations, and rules that bind to nothing."`
	Today     date      `placeholder:"DATE" help:"Take this for today's date, in place of the clock's."`
	TimeLimit timeLimit `short:"t" default:"60s" placeholder:"TIME" help:"Stop after this time, in seconds or as 500ms or 2m (default 60s)."`
}

func (command checkCommand) Run(c *console) error {
	file, err := c.read(command.Model)
	if err != nil {
		return err
	}
	c.errors.progress("Checking " + file.name)
	report := author.Check(file.data, author.CheckOptions{
		Deep: command.Deep, TimeLimit: time.Duration(command.TimeLimit), Language: command.Language, Today: dateFlags{Today: command.Today}.today(),
	})
	c.errors.progress("")
	code := verdictOn(report.Findings)
	if code == exitDone && !report.Complete {
		code = exitUndecided
	}
	if command.JSON {
		c.output.json(struct {
			OK bool `json:"ok"`
			author.Report
		}{code == exitDone, report}, "  ")
		return code
	}
	c.output.findings(file, report.Findings)
	c.output.linef("%s: %s", file.name, summary(report))
	return code
}

// verdictOn fails on an error and on a warning that took the solver to find.
func verdictOn(findings []author.Finding) exitCode {
	code := exitDone
	for _, finding := range findings {
		switch isStatic := finding.Kind == "diagnostic"; {
		case isStatic && finding.Severity == "error":
			return exitFaulty
		case finding.Severity == "error" || !isStatic && finding.Severity == "warning":
			code = exitNo
		}
	}
	return code
}

func (p *printer) findings(file source, findings []author.Finding) {
	lines := file.lines()
	for _, finding := range findings {
		p.diagnostic(file, lines, finding.Diagnostic)
		p.rules(file, finding.Rules)
	}
}

func summary(report author.Report) string {
	counts := map[string]int{}
	for _, finding := range report.Findings {
		counts[finding.Severity]++
	}
	var parts []string
	for _, severity := range []string{"error", "warning", "note"} {
		if counts[severity] > 0 {
			parts = append(parts, counted(counts[severity], severity))
		}
	}
	if !report.Complete && counts["error"] == 0 {
		open := unless(len(report.Undecided) == 0, " with "+counted(len(report.Undecided), "path")+" open")
		parts = append(parts, "time ran out"+open+" (a longer --time-limit may settle it)")
	}
	if len(parts) == 0 {
		return "ok"
	}
	return strings.Join(parts, ", ")
}

type sampleCommand struct {
	modelArgument
	Count int    `short:"n" default:"5" placeholder:"N" help:"How many instances to print (default 5)."`
	Seed  uint64 `default:"1" placeholder:"S" help:"The same seed gives the same instances (default 1)."`
	Today date   `placeholder:"DATE" help:"Take this for today's date, in place of the clock's."`
	JSON  bool   `help:"Print one JSON object with a list of the instances."`
}

func (command sampleCommand) Run(c *console) error {
	if command.Count < 1 {
		return errors.New("-n must be at least 1")
	}
	file, err := c.read(command.Model)
	if err != nil {
		return err
	}
	c.errors.progress("Sampling " + file.name)
	samples := author.SampleWith(file.data, command.Count, command.Seed, author.SampleOptions{Today: dateFlags{Today: command.Today}.today()})
	c.errors.progress("")
	if command.JSON {
		c.output.json(samples, "  ")
	} else {
		c.errors.findings(file, samples.Findings)
		for _, instance := range samples.Instances {
			c.output.json(instance, "")
		}
	}
	if found := len(samples.Instances); found > 0 {
		if found < command.Count {
			c.errors.linef("%s: found only %s%s", file.name, counted(found, "instance"), unless(!samples.OutOfTime, " in time"))
		}
		return nil
	}
	if code := verdictOn(samples.Findings); code != exitDone {
		return code
	}
	c.errors.linef("%s: no instance was found in time", file.name)
	return exitUndecided
}
