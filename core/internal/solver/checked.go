//go:build checked

package solver

const checking = true
