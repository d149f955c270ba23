package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
)

type engineCommand struct{}

// Run goes on reading while the engine works, so that a request can cut an
// older one short. At the end of the input it finishes what is queued.
func (engineCommand) Run(c *console) error {
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	var writing sync.Mutex
	reply := func(text []byte) {
		writing.Lock()
		defer writing.Unlock()
		c.output.jsonText(append(text, '\n'))
	}
	reader := bufio.NewReader(transform.NewReader(c.input, unicode.BOMOverride(transform.Nop)))
	for {
		line, fits, err := readLine(reader, maxInput)
		if !fits {
			writing.Lock()
			c.output.json(protocol.Reply{Final: true, Error: &protocol.Error{
				Code:    protocol.BadRequest,
				Message: fmt.Sprintf("a message may have at most %d MiB", maxInput>>20),
			}}, "")
			writing.Unlock()
		} else if line = bytes.TrimSpace(line); len(line) > 0 {
			engine.SendJSON(line, reply)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return unreadable("standard input", err)
		}
	}
}

// readLine reads through the next newline, but keeps nothing of a line that is
// longer than the limit.
func readLine(reader *bufio.Reader, limit int) (line []byte, fits bool, err error) {
	fits, err = true, bufio.ErrBufferFull
	for errors.Is(err, bufio.ErrBufferFull) {
		var piece []byte
		piece, err = reader.ReadSlice('\n')
		if fits = fits && len(line)+len(piece) <= limit; fits {
			line = append(line, piece...)
		} else {
			line = nil
		}
	}
	return line, fits, err
}
