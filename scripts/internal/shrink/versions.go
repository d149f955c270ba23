package shrink

import (
	"go/version"
	"slices"
	"strings"
)

// testedVersions are the releases of Go that the rewriting of symbols and of code
// was tested with. Both lean on what any release may change without a sign.
var testedVersions = []string{"go1.26"}

// IsTestedWith reports whether the programs of a toolchain, such as
// "go1.26.8", may be rewritten. Candidates and experiments may differ from
// their release.
func IsTestedWith(goVersion string) bool {
	release := version.Lang(goVersion)
	patch, final := strings.CutPrefix(goVersion, release+".")
	return slices.Contains(testedVersions, release) && final && strings.Trim(patch, "0123456789") == ""
}
