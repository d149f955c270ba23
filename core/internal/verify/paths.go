package verify

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// checkPaths reports the paths that are missing, those whose value does not
// follow from the others, and those that name nothing.
func (c *checker) checkPaths() {
	var missing []string
	miss := func(path string, place protocol.Place) {
		if !c.full() {
			missing = append(missing, path)
			c.report(path, place, path+" is missing")
		}
	}
	for _, gap := range c.gaps {
		miss(gap.Path, gap.place)
	}
	var following []string
	c.eachConsequence(func(path string, place protocol.Place, r result) {
		given, ok := c.lookup(path)
		if !ok {
			miss(path, place)
			return
		}
		following = append(following, path)
		if r.trouble == 0 && given != r.Protocol() {
			c.report(path, place, path+" is "+show(given)+", but the other values make it "+show(r.Protocol()))
		}
	})
	if len(c.used)+len(following) < len(c.given) {
		c.checkStrays(slices.Concat(c.used, following, missing), missing)
	}
}

// checkStrays reports the given paths that are not among the expected ones, but
// for those below a cardinality that is itself at fault.
func (c *checker) checkStrays(expected, missing []string) {
	accounted := make(map[string]bool, len(expected))
	for _, path := range expected {
		accounted[c.spelling(path)] = true
	}
	open := make(map[string]bool, len(c.open))
	for _, path := range c.open {
		open[path] = true
	}
	var strays []string
	for path := range c.given {
		if !accounted[path] && !isBelowAny(path, open) {
			strays = append(strays, path)
		}
	}
	slices.Sort(strays)
	for _, path := range strays[:min(len(strays), c.limit)] {
		c.report(path, protocol.Place{}, text.Quote(path)+" names nothing that exists here"+text.DidYouMean(text.Closest(path, missing)))
	}
}

func isBelowAny(path string, open map[string]bool) bool {
	const longest = 4096
	for path = path[:min(len(path), longest)]; len(open) > 0; {
		at := strings.LastIndexAny(path, ".[")
		if at < 0 {
			break
		}
		if path = path[:at]; open[path] {
			return true
		}
	}
	return false
}
