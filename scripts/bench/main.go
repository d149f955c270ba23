// Command bench measures the engine, natively and in Chromium, alone and beside
// its peers. docs/performance.md gives the method.
//
//	go run ./scripts/bench [flags] [row or group]...
//
// Each row (rows.go) is a function that drives an [engine] and adds lines to a
// table. Chromium is reached through browser/bridge.js, and everything that runs
// there is timed there. Every answer is checked, and a wrong one fails its row.
package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// bench is one run.
type bench struct {
	shared string
	seed   uint64
	share  float64
	limits float64

	chromium *chromium
	tables   []*table
}

func main() {
	b := &bench{shared: cmp.Or(os.Getenv("PRODPROC_SHARED"), "../shared")}
	list := flag.Bool("list", false, "list the rows and stop")
	flag.Uint64Var(&b.seed, "seed", 1, "the seed of the walks")
	flag.Float64Var(&b.share, "share", 1, "the share of the clicks and instances to run")
	flag.Float64Var(&b.limits, "limits", 1, "a factor on the time limits of the searches")
	flag.Parse()
	selected, err := selectRows(flag.Args())
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	failed := false
	for _, r := range selected {
		if *list {
			fmt.Println(r.name)
			continue
		}
		failed = !b.run(r) || failed
	}
	b.closeChromium()
	for _, t := range b.tables {
		t.print(os.Stdout)
	}
	if failed {
		os.Exit(1)
	}
}

// selectRows returns the rows that the names match, or all of them for none.
func selectRows(names []string) ([]row, error) {
	matches := func(r row, name string) bool { return r.name == name || strings.HasPrefix(r.name, name+"/") }
	for _, name := range names {
		if !slices.ContainsFunc(rows(), func(r row) bool { return matches(r, name) }) {
			return nil, fmt.Errorf("there is no row %q; -list names them", name)
		}
	}
	return slices.DeleteFunc(rows(), func(r row) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return matches(r, name) })
	}), nil
}

// stop ends a row early. A benchmark can do nothing about an error but give up
// the row, so errors travel as panics of this type.
type stop struct {
	error
	isSkip bool
}

func check(err error) {
	if err != nil {
		panic(stop{error: err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func require(holds bool, format string, args ...any) {
	if !holds {
		check(fmt.Errorf(format, args...))
	}
}

func (b *bench) run(r row) (ok bool) {
	fmt.Fprintf(os.Stderr, "%s ... ", r.name)
	began := time.Now()
	defer func() {
		switch raised := recover().(type) {
		case nil:
			fmt.Fprintln(os.Stderr, time.Since(began).Round(time.Second))
		case stop:
			if ok = raised.isSkip; ok {
				fmt.Fprintln(os.Stderr, "skipped:", raised.error)
				return
			}
			fmt.Fprintln(os.Stderr, "FAILED:", raised.error)
			b.closeChromium()
		default:
			panic(raised)
		}
	}()
	r.run(b)
	return true
}

// some returns the run's share of a count, which is at least one.
func (b *bench) some(count int) int { return max(1, int(float64(count)*b.share)) }

// limit returns a time limit as the run scales it.
func (b *bench) limit(d time.Duration) time.Duration { return time.Duration(float64(d) * b.limits) }

// readShared reads a file of the public data, or skips the row.
func (b *bench) readShared(name string) []byte {
	file, err := os.Open(filepath.Join(b.shared, name))
	if errors.Is(err, fs.ErrNotExist) {
		panic(stop{fmt.Errorf("%s is not in %s; set PRODPROC_SHARED to the folder of the public data", name, b.shared), true})
	}
	check(err)
	defer file.Close()
	if strings.HasSuffix(name, ".gz") {
		return must(io.ReadAll(must(gzip.NewReader(file))))
	}
	return must(io.ReadAll(file))
}
