// Package author holds the tools of those who write models: checks, samples,
// and other formats in and out. The command line and the studio use it, and a
// customer's download does not.
//
// Every function takes a file's bytes as they were saved.
package author

import "github.com/prodproc/prodproc/core/internal/text"

// Decode returns the text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252,
// without any byte-order mark. The places in diagnostics count in this text.
func Decode(data []byte) string {
	decoded, _ := text.Decode(data)
	return decoded
}
