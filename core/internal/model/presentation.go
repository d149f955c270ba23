package model

// Presentation is how a model is shown. It never changes what a model means.
type Presentation struct{}

// readPresentation runs last, on faulty models too.
func (l *loader) readPresentation() {}
