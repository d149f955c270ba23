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
	instances, report := audit.Sample(data, n, seed)
	return Samples{append([]protocol.Instance{}, instances...), findings(report), !report.Complete}
}
