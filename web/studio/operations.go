package studio

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/publish"
)

// kioskIdleSeconds is how long a published kiosk waits for its customer.
const kioskIdleSeconds = 120

func check(r request) (any, error) { return author.Survey([]byte(r.Text)), nil }

func images(r request) (any, error) {
	return fields{"addresses": list(author.Images([]byte(r.Text)))}, nil
}

// audit leaves out the findings that check gives too.
func audit(r request) (any, error) {
	model := []byte(r.Text)
	report := author.Check(model, author.CheckOptions{Deep: true, Today: r.Today, TimeLimit: time.Duration(r.Seconds * float64(time.Second))})
	known := author.Survey(model).Diagnostics
	findings := slices.DeleteFunc(report.Findings, func(finding author.Finding) bool { return slices.Contains(known, finding.Diagnostic) })
	return fields{"findings": list(findings), "complete": report.Complete}, nil
}

// sample gives each instance as text, since JavaScript would round its numbers.
func sample(r request) (any, error) {
	found := author.SampleWith([]byte(r.Text), r.Count, r.Seed, author.SampleOptions{Today: r.Today})
	for _, finding := range found.Findings {
		if finding.Severity == "error" {
			return nil, errors.New(finding.Message)
		}
	}
	if len(found.Instances) == 0 {
		return nil, errors.New("time ran out before an instance was found")
	}
	samples := []fields{}
	for _, instance := range found.Instances {
		values := map[string]string{}
		for path, value := range instance {
			values[path] = value.String()
		}
		encoded, err := json.Marshal(instance)
		if err != nil {
			return nil, err
		}
		samples = append(samples, fields{"values": values, "json": string(encoded)})
	}
	return fields{"samples": samples}, nil
}

// checkName refuses what the loader would refuse as the name of a declaration.
func checkName(r request) (any, error) {
	product := fields{"root": r.Name, "nodes": fields{r.Name: fields{}}}
	model, err := json.Marshal(fields{"prodproc": 1, "product": product})
	if err != nil {
		return nil, err
	}
	for _, fault := range author.Survey(model).Diagnostics {
		if fault.Severity == "error" {
			return nil, errors.New(fault.Message)
		}
	}
	return fields{}, nil
}

func rename(r request) (any, error) {
	text, err := author.Rename([]byte(r.Text), r.Pointer, r.Name)
	return fields{"text": text}, err
}

func references(r request) (any, error) {
	pointers, err := author.References([]byte(r.Text), r.Pointer)
	return fields{"pointers": list(pointers)}, err
}

func complete(r request) (any, error) {
	return author.Complete([]byte(r.Text), r.Pointer, r.Before), nil
}

func export(r request) (any, error) {
	var choices []protocol.Choice
	if err := json.Unmarshal([]byte(r.Choices), &choices); err != nil {
		return nil, fmt.Errorf("malformed choices: %w", err)
	}
	program, err := author.Export([]byte(r.Text), r.Format, author.ExportOptions{Choices: choices, Today: r.Today})
	return fields{"text": string(program)}, err
}

// fillTemplate makes a kiosk file or a site's page, with the first proposal already drawn.
func fillTemplate(r request) (any, error) {
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	options := publish.Options{Kiosk: r.Kiosk, Language: r.Language}
	if r.Kiosk {
		options.IdleSeconds = kioskIdleSeconds
	}
	page, err := publish.Render(engine.Send, []byte(r.Text), options)
	if err != nil {
		return nil, err
	}
	return fields{"text": page.WithImages(r.Files).Fill(r.Template)}, nil
}
