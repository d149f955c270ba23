package protocol

// Outline is what a view needs beyond values to show a proposal.
type Outline struct {
	Title string `json:"title"`
}
