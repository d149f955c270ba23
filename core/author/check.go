package author

import (
	"cmp"
	"slices"
	"time"

	"github.com/prodproc/prodproc/core/internal/audit"
	"github.com/prodproc/prodproc/core/protocol"
)

// CheckOptions say how far a check goes. The zero value finds what would keep
// the engine from loading the model.
type CheckOptions struct {
	// Deep also looks for what is dead, forced or without effect.
	Deep bool
	// TimeLimit bounds the searches. Zero means a minute.
	TimeLimit time.Duration
	// Language is the tag of the language for the messages of rules.
	Language string
	// Today, in the form 2027-03-01, gives a model with a calendar its start, as in a request.
	Today string
}

// Report is the outcome of a check. Its findings are proved even if it is not complete.
type Report struct {
	// Findings are in the order of the model's text.
	Findings []Finding `json:"findings"`
	// Complete is false if time ran out: findings may be missing, and so may reasons.
	Complete bool `json:"complete"`
	// Undecided has a path for each variable, edge or activity that was left open.
	Undecided []string `json:"undecided,omitempty"`
}

// Finding is a fault of a model, or a doubt about it. Its Severity is "error"
// if the model cannot be used, "note" for the kind "forced", and else "warning".
type Finding struct {
	protocol.Diagnostic
	// Kind is one of these:
	//
	//	diagnostic          a fault in the text, or a limit that is passed
	//	no_instance         the rules cannot all hold
	//	dead_value          no instance has a declared value, in any part or activity
	//	dead_part           an edge never has a child
	//	dead_activity       an activity is never executed
	//	dead_variable       the "when" of a variable never holds
	//	dead_advice         a soft rule is broken wherever it binds
	//	forced              an optional part or activity is always there, or a Boolean always true
	//	impossible_default  a default is a dead value
	//	unbound_rule        no instance has all that a rule refers to
	Kind string `json:"kind"`
	// Path is the first path of the declaration concerned.
	Path string `json:"path,omitempty"`
	// Values or Ranges hold what is impossible.
	Values []protocol.Value    `json:"values,omitempty"`
	Ranges [][2]protocol.Value `json:"ranges,omitempty"`
	// Rules are the reason. There are none where the structure alone is to blame.
	Rules []protocol.Rule `json:"rules,omitempty"`
}

// Check examines a model.
func Check(data []byte, options CheckOptions) Report {
	today, err := readToday(options.Today)
	if err != nil {
		return Report{Findings: faultyOption(err), Complete: true}
	}
	report := audit.Check(data, audit.Options{
		Deep: options.Deep, TimeLimit: cmp.Or(options.TimeLimit, time.Minute), Language: options.Language, Today: today,
	})
	return Report{findings(report), report.Complete, report.Undecided}
}

// HasErrors reports whether the model cannot be used.
func (r Report) HasErrors() bool {
	return slices.ContainsFunc(r.Findings, func(finding Finding) bool { return finding.Severity == "error" })
}

func faultyOption(err error) []Finding {
	fault := protocol.Diagnostic{Severity: "error", Message: err.Error(), Place: protocol.Place{Line: 1, Column: 1}}
	return []Finding{{Diagnostic: fault, Kind: audit.Diagnostic}}
}

func findings(report audit.Report) []Finding {
	all := make([]Finding, len(report.Findings))
	for i, finding := range report.Findings {
		all[i] = Finding(finding)
	}
	return all
}
