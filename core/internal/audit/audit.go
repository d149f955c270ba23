// Package audit finds what is wrong with a model as a whole, and draws samples
// of its instances.
//
// A plain [Check] goes as far as loading does. A deep one then asks for exact
// domains. Its findings are about declarations, not paths: a value is dead only
// if no part of its node has it in any instance (declaration.go). What is dead
// or forced gets the rules to blame (dead.go). Whether a rule ever binds, a
// recommendation can be kept or a variable applies is put into a variable of its own,
// which is then asked about like any other (probe.go).
package audit

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// The kinds of [Finding].
const (
	Diagnostic        = "diagnostic"
	NoInstance        = "no_instance"
	DeadValue         = "dead_value"
	DeadPart          = "dead_part"
	DeadActivity      = "dead_activity"
	DeadVariable      = "dead_variable"
	DeadAdvice        = "dead_advice"
	Forced            = "forced"
	ImpossibleDefault = "impossible_default"
	UnboundRule       = "unbound_rule"
)

// Finding is something that has been proved about a model.
type Finding struct {
	protocol.Diagnostic
	Kind   string
	Path   string
	Values []protocol.Value
	Ranges [][2]protocol.Value
	Rules  []protocol.Rule
}

// Report is the outcome of a check. It is Complete unless time ran out.
type Report struct {
	Findings  []Finding
	Complete  bool
	Undecided []string
}

// Options say how far a check goes.
type Options struct {
	Deep      bool
	TimeLimit time.Duration
	Language  string
	// Today, if not nil, gives a model with a calendar its start.
	Today *calendar.Date
}

// auditor is one check of one model.
type auditor struct {
	Report
	Options
	deadline time.Time

	model    *model.Model
	unrolled *encode.Unrolled
	session  *configure.Session
}

// Check examines the text of a model.
func Check(data []byte, options Options) Report {
	a := &auditor{Report: Report{Complete: true}, Options: options, deadline: time.Now().Add(options.TimeLimit)}
	a.guarded(func() {
		if a.open(data) && a.Deep {
			for _, d := range a.survey(a.gather(paths.Variable, paths.Cardinality, paths.Count)) {
				a.judge(d)
			}
			a.probe(data)
		}
	})
	slices.SortStableFunc(a.Findings, func(x, y Finding) int { return cmp.Or(x.Line-y.Line, x.Column-y.Column) })
	return a.Report
}

// guarded reports a panic of the engine as a finding, as the protocol does with an error.
func (a *auditor) guarded(work func()) {
	defer func() {
		if fault := recover(); fault != nil {
			message := fmt.Sprint("a fault in the engine, not in the model: ", fault)
			a.diagnose([]protocol.Diagnostic{{Severity: "error", Message: message, Place: protocol.Place{Line: 1, Column: 1}}})
		}
	}()
	work()
}

func (a *auditor) outOfTime() bool { return time.Now().After(a.deadline) }

// inHalfTheTime does some work in half of the time that is left, so that one
// hard question does not take the answers to the easy ones with it.
func (a *auditor) inHalfTheTime(work func()) {
	deadline := a.deadline
	a.deadline = deadline.Add(-time.Until(deadline) / 2)
	work()
	a.deadline = deadline
}

// open loads a model, and reports whether it has an instance.
func (a *auditor) open(data []byte) bool {
	var diagnostics []protocol.Diagnostic
	a.model, diagnostics = model.Load(data, nil)
	a.diagnose(diagnostics)
	return a.model != nil && a.start()
}

func (a *auditor) start() bool {
	a.model = configure.Dated(a.model, a.Today)
	unrolled, diagnostics := compile.Model(a.model, nil)
	if a.diagnose(diagnostics); unrolled == nil {
		return false
	}
	session, reply := configure.Open(a.model, unrolled, a.Language, a.outOfTime)
	a.unrolled, a.session = unrolled, session
	switch {
	case session != nil:
	case reply.Error.Code == protocol.NoInstance:
		finding := Finding{Kind: NoInstance, Rules: reply.Explanation.Rules}
		finding.Diagnostic = protocol.Diagnostic{Severity: "error", Message: reply.Error.Message, Place: a.model.Root.Place}
		if len(finding.Rules) > 0 {
			finding.Place = finding.Rules[0].Place
		}
		a.Findings, a.Complete = append(a.Findings, finding), !reply.Explanation.Partial
	default:
		a.Complete = false
	}
	return session != nil
}

func (a *auditor) diagnose(diagnostics []protocol.Diagnostic) {
	for _, diagnostic := range diagnostics {
		a.Findings = append(a.Findings, Finding{Diagnostic: diagnostic, Kind: Diagnostic})
	}
}

func (a *auditor) leaveUndecided(path string) {
	a.Complete, a.Undecided = false, append(a.Undecided, path)
}
