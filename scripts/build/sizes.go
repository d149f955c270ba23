package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/andybalholm/brotli"
)

// budget is the most that an embedded element may fetch, in bytes with Brotli.
const budget = 1_300_000

// printSizes reports the element's download file by file, and the rest in sum.
func (s *site) printSizes(out io.Writer, built *element) error {
	var table bytes.Buffer
	row := func(name, plain, compressed string) {
		fmt.Fprintf(&table, "%-36s %10s %10s\n", name, plain, compressed)
	}
	row("", "plain", "Brotli")
	plain, compressed, all := 0, 0, 0
	for _, name := range built.download() {
		size, err := brotliSize(s.files[name])
		if err != nil {
			return err
		}
		row(name, kilobytes(len(s.files[name])), kilobytes(size))
		plain, compressed = plain+len(s.files[name]), compressed+size
	}
	for _, content := range s.files {
		all += len(content)
	}
	row("the element's download", kilobytes(plain), kilobytes(compressed))
	row("its budget", "", kilobytes(budget))
	row(fmt.Sprintf("the whole site, %d files", len(s.files)), kilobytes(all), "")
	if _, err := table.WriteTo(out); err != nil || compressed <= budget {
		return err
	}
	return fmt.Errorf("the element's download is %s over its budget", kilobytes(compressed-budget))
}

func brotliSize(content []byte) (int, error) {
	size, err := cached("brotli 11 24", content, func() ([]byte, error) {
		var compressed bytes.Buffer
		// The settings of the brotli command, which a host compresses static files with.
		writer := brotli.NewWriterOptions(&compressed, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24})
		_, err := writer.Write(content)
		err = errors.Join(err, writer.Close())
		return []byte(strconv.Itoa(compressed.Len())), err
	})
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(string(size))
}

func kilobytes(size int) string { return fmt.Sprintf("%.1f kB", float64(size)/1000) }
