//go:build !checked

package solver

// checking is set by the build tag "checked": see check.go.
const checking = false
