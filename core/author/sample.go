package author

import (
	"github.com/prodproc/prodproc/core/internal/audit"
	"github.com/prodproc/prodproc/core/protocol"
)

// Samples are varied instances of a model.
type Samples struct {
	// Instances are distinct, and the verifier has passed each.
	Instances []protocol.Instance `json:"instances"`
	// Findings are those of a plain [Check].
	Findings []Finding `json:"findings"`
	// OutOfTime is set if the search for an instance was given up.
	OutOfTime bool `json:"out_of_time,omitempty"`
}

// Sample draws n instances of a model, or fewer if further draws only repeat
// them. The same seed gives the same instances.
func Sample(data []byte, n int, seed uint64) Samples {
	return SampleWith(data, n, seed, SampleOptions{})
}

// SampleOptions place samples in the calendar.
type SampleOptions struct {
	// Today, in the form 2027-03-01, gives a model with a calendar its start, as in a request.
	Today string
}

// SampleWith is [Sample] with options.
func SampleWith(data []byte, n int, seed uint64, options SampleOptions) Samples {
	today, err := readToday(options.Today)
	if err != nil {
		return Samples{Instances: []protocol.Instance{}, Findings: faultyOption(err)}
	}
	instances, report := audit.Sample(data, n, seed, today)
	return Samples{append([]protocol.Instance{}, instances...), findings(report), !report.Complete}
}
