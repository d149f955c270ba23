package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/andybalholm/brotli"
)

// The most that an embedded element may fetch, in bytes with Brotli: before its
// first proposal, and for the 3D view.
const (
	downloadBudget = 1_300_000
	sceneBudget    = 200_000
)

// printSizes reports what the element fetches file by file, and the rest in sum.
func (s *site) printSizes(out io.Writer, built *element) error {
	printRow(out, "", "plain", "Brotli")
	// Of the languages, a page fetches one at most.
	language := slices.MaxFunc(shippedLanguages, func(a, b string) int {
		return len(s.files[languageFile(a)]) - len(s.files[languageFile(b)])
	})
	err := errors.Join(
		s.printGroup(out, "the element's download", append(built.download(), languageFile(language)), downloadBudget),
		s.printGroup(out, "the 3D view", []string{built.sceneFile}, sceneBudget))
	all := 0
	for _, content := range s.files {
		all += len(content)
	}
	printRow(out, fmt.Sprintf("the whole site, %d files", len(s.files)), kilobytes(all), "")
	return err
}

func (s *site) printGroup(out io.Writer, group string, names []string, budget int) error {
	plain, compressed := 0, 0
	for _, name := range names {
		size, err := brotliSize(s.files[name])
		if err != nil {
			return err
		}
		printRow(out, name, kilobytes(len(s.files[name])), kilobytes(size))
		plain, compressed = plain+len(s.files[name]), compressed+size
	}
	printRow(out, group, kilobytes(plain), kilobytes(compressed))
	printRow(out, "its budget", "", kilobytes(budget))
	if compressed > budget {
		return fmt.Errorf("%s is %s over its budget", group, kilobytes(compressed-budget))
	}
	return nil
}

func printRow(out io.Writer, name, plain, compressed string) {
	_, _ = fmt.Fprintf(out, "%-36s %10s %10s\n", name, plain, compressed)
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
