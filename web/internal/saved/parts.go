package saved

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// Arrangement is a new order of the like parts on an edge.
type Arrangement struct {
	Edge string
	// Order gives, for each place, the number that its part had before. A number
	// that is missing removes a part, and one that repeats copies it.
	Order []int
}

// Paths returns what becomes of a path: itself if it belongs to none of the parts,
// else one path for each place that its part takes. An activity that is done for a
// part follows it.
func (a Arrangement) Paths(path string) []string {
	before := ""
	rest, found := strings.CutPrefix(path, a.Edge+"[")
	if !found {
		before, rest, found = strings.Cut(path, "["+a.Edge+"[")
		before += "["
	}
	digits, after, _ := strings.Cut(rest, "]")
	number, err := strconv.Atoi(digits)
	if !found || err != nil {
		return []string{path}
	}
	var paths []string
	for place, old := range a.Order {
		if old != number {
			continue
		}
		// An activity within one for a part may name the part again.
		tail := strings.ReplaceAll(after, "["+a.Edge+"["+digits+"]", "["+a.Edge+"["+strconv.Itoa(place+1)+"]")
		paths = append(paths, before+a.Edge+"["+strconv.Itoa(place+1)+"]"+tail)
	}
	return paths
}

// Apply returns a configuration in which each part has taken its choices and its
// proposed values along. The number of parts is its first choice, so that a
// restore keeps it. A copy does not inherit the times of its original's work.
func (a Arrangement) Apply(old protocol.Saved) *protocol.Saved {
	arranged := &protocol.Saved{Version: old.Version, Model: old.Model, Preferred: protocol.Instance{}}
	arranged.Choices = []protocol.Choice{{Path: a.Edge, Value: protocol.Int(int64(len(a.Order)))}}
	for _, choice := range old.Choices {
		paths := a.Paths(choice.Path)
		if len(paths) > 1 && isTime(choice.Path) {
			paths = paths[:1]
		}
		for _, choice.Path = range paths {
			if choice.Path != a.Edge {
				arranged.Choices = append(arranged.Choices, choice)
			}
		}
	}
	for path, value := range old.Preferred {
		for _, moved := range a.Paths(path) {
			if !isTime(path) {
				arranged.Preferred[moved] = value
			}
		}
	}
	return arranged
}

func isTime(path string) bool {
	return strings.HasPrefix(path, "process.") && slices.Contains([]string{"start", "end"}, path[strings.LastIndexByte(path, '.')+1:])
}
