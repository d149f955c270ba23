package draft

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/prodproc/prodproc/core/internal/text"
)

// MaxFileSize bounds an imported file, in bytes.
const MaxFileSize = 32 << 20

// ErrTooLarge refuses a file of over [MaxFileSize] bytes.
var ErrTooLarge = fmt.Errorf("an imported file may have at most %d MiB", MaxFileSize>>20)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "")

// Decode returns a file's text in composed form, with \n for every line end.
func Decode(data []byte, report *Report) (string, error) {
	if len(data) > MaxFileSize {
		return "", ErrTooLarge
	}
	decoded, encoding := text.Decode(data)
	if strings.Contains(decoded, "\x00") {
		return "", errors.New("this is not a text file")
	}
	decoded = text.Normalize(lineEnds.Replace(decoded))
	if at := strings.Index(decoded, "\ufffd"); at >= 0 {
		line := 1 + strings.Count(decoded[:at], "\n")
		return "", fmt.Errorf("line %d has a character that cannot be read as %s; save the file as UTF-8", line, encoding)
	}
	if encoding == text.Windows1252 {
		report.Warnf(Span{}, "a file that is not Unicode is read as %s; if letters come out wrong, save it as UTF-8", encoding)
	}
	return decoded, nil
}

// ReadFile reads and decodes a file of a folder.
func ReadFile(folder fs.FS, name string, report *Report) (string, error) {
	file, err := folder.Open(name)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return "", pathError.Err
	} else if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1))
	if err != nil {
		return "", err
	}
	return Decode(data, report)
}
