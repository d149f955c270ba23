package model

// Presentation is how a model is shown. It never changes what a model means.
type Presentation struct{}
