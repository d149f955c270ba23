package main

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// maxInput bounds what is read of a file, once unpacked, and of a line of the
// protocol. Each format has a limit of its own below this one.
const maxInput = 80 << 20

// source is a file as it was read.
type source struct {
	name string
	data []byte
}

// notEmpty puts a space in an empty file, so that the engine refuses it for what it
// holds, and not as a request that lacks it.
func (s source) notEmpty() source {
	if len(s.data) == 0 {
		s.data = []byte(" ")
	}
	return s
}

// read reads a file, or standard input for "-", and unpacks it if it is gzipped.
func (c *console) read(name string) (source, error) {
	reader := c.input
	switch {
	case name == "-" && c.inputTaken:
		return source{}, errors.New("only one file can be read from standard input")
	case name == "-":
		name, c.inputTaken = "<stdin>", true
	default:
		file, err := os.Open(name)
		if err != nil {
			return source{}, unreadable(name, err)
		}
		defer file.Close()
		reader = file
	}
	data, err := readAll(bufio.NewReader(reader))
	if err != nil {
		return source{}, unreadable(name, err)
	}
	return source{name, data}, nil
}

func readAll(buffered *bufio.Reader) ([]byte, error) {
	var reader io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, err
		}
		reader = unpacked
	}
	data, err := io.ReadAll(io.LimitReader(reader, maxInput+1))
	if len(data) > maxInput {
		return nil, fmt.Errorf("it has more than %d MiB, which is the limit", maxInput>>20)
	}
	return data, err
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the gzipped data is cut short")
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}
