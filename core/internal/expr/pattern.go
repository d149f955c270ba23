package expr

import "slices"

// Pattern is a meta-path: edge labels and wildcards, at most [MaxPattern] as written.
type Pattern []string

// MaxPattern bounds the length of a meta-path, so that a [Match] fits one word.
const MaxPattern = 32

// The wildcards. No name holds a backtick, so neither can be taken for a label.
const (
	OneLabel  = "`_"
	AnyLabels = "`*"
)

// Match is the set of positions in a pattern that the labels so far can reach.
// From the zero Match no labels lead to a match.
type Match uint64

// Start returns the state before any label.
func (p Pattern) Start() Match { return p.skipEmpty(1) }

// Next returns the state after one more label.
func (p Pattern) Next(state Match, label string) Match {
	var next Match
	for at, want := range p {
		switch {
		case state>>at&1 == 0:
		case want == AnyLabels:
			next |= 1 << at
		case want == OneLabel || want == label:
			next |= 2 << at
		}
	}
	return p.skipEmpty(next)
}

func (p Pattern) skipEmpty(state Match) Match {
	for at, want := range p {
		if want == AnyLabels && state>>at&1 == 1 {
			state |= 2 << at
		}
	}
	return state
}

// Accepts reports whether the labels so far match the whole pattern.
func (p Pattern) Accepts(state Match) bool { return state>>len(p)&1 == 1 }

// Matches reports whether labels match the whole pattern.
func (p Pattern) Matches(labels []string) bool {
	state := p.Start()
	for _, label := range labels {
		state = p.Next(state, label)
	}
	return p.Accepts(state)
}

// Reversed returns the pattern for labels that are read from the bottom up.
func (p Pattern) Reversed() Pattern {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	return reversed
}
