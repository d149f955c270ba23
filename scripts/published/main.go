// Published holds the engine's answers against the published results in the
// shared data: the core and dead features and the numbers of configurations of
// the UVL models, and the least makespans of the scheduling benchmarks.
//
// It prints a row for each set, and fails if an answer contradicts a published
// one, if a proof that is owed is missing, or if there is nothing to check.
package main

import (
	"cmp"
	"encoding/csv"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// suite is a folder with a table of results, one row for each file.
type suite struct {
	folder, results string
	judge           func(model []byte, published []string, limit time.Duration) outcome
	// owesProofs makes it a failure to leave a result unproved. Such a set gets
	// more time.
	owesProofs bool
	// quick is how many rows there are for each that the quick share takes.
	quick int
}

var suites = []suite{
	{"uvl", "expected.csv", judgeFeatures, true, 1},
	{"psplib/j30", "optimum.csv", judgeMakespan, true, 5},
	{"psplib/j60", "optimum.csv", judgeMakespan, false, 8},
	{"psplib/mm-j10", "optimum.csv", judgeMakespan, false, 4},
	{"rcpsp-max", "optimum.csv", judgeMakespan, false, 1},
	{"jobshop", "optimum.csv", judgeMakespan, false, 2},
	{"stocks", "optimum.csv", judgeMakespan, false, 4},
}

// largestQuickFile keeps the largest feature models out of the quick share.
const largestQuickFile = 300 << 10

var (
	quick   = flag.Bool("quick", false, "run a share that takes seconds")
	verbose = flag.Bool("v", false, "print a line for each file")
	only    = flag.String("only", "", "run the files whose folder and name contain this `text`")
	limit   = flag.Duration("time-limit", 0, "time for each file, and 30 times that where a proof is owed (default 10s, or 1s with -quick)")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *limit == 0 {
		if *limit = 10 * time.Second; *quick {
			*limit = time.Second
		}
	}
	data := filepath.Join(cmp.Or(os.Getenv("PRODPROC_SHARED"), "../shared"), "data")
	if _, err := os.Stat(data); err != nil {
		log.Fatalf("published: nothing was checked, as there is no %s. PRODPROC_SHARED names the folder that holds the public data.", data)
	}
	const row = "%-14s %6v %7v %9v %7v %7v %9v  %v\n"
	fmt.Printf(row, "Set", "Files", "Proved", "Unproved", "Failed", "Gap", "Time", "Slowest")
	passed, failed := 0, 0
	for _, s := range suites {
		t, err := s.run(data)
		if err != nil {
			log.Fatal(err)
		}
		if t.files > 0 {
			fmt.Printf(row, s.folder, t.files, t.proved, t.files-t.proved-t.failed, t.failed,
				fmt.Sprintf("%.2f%%", 100*t.gap/float64(t.files)), seconds(t.time), t.slowest+" "+seconds(t.longest))
		}
		passed, failed = passed+t.files-t.failed, failed+t.failed
	}
	fmt.Printf("published: %d passed, %d failed\n", passed, failed)
	if failed > 0 || passed == 0 {
		os.Exit(1)
	}
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }

// tally sums up a suite.
type tally struct {
	files, proved, failed int
	gap                   float64
	time, longest         time.Duration
	slowest               string
}

func (s suite) run(data string) (t tally, err error) {
	table, err := os.ReadFile(filepath.Join(data, s.folder, s.results))
	if err != nil {
		return t, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	if err != nil || len(rows) == 0 {
		return t, fmt.Errorf("%s/%s holds no table: %w", s.folder, s.results, err)
	}
	for i, published := range rows[1:] {
		name := s.folder + "/" + published[0]
		file, err := os.ReadFile(filepath.Join(data, name))
		if err != nil {
			return t, err
		}
		if strings.Contains(name, *only) && (!*quick || i%s.quick == 0 && len(file) <= largestQuickFile) {
			s.try(name, file, published[1:], &t)
		}
	}
	return t, nil
}

func (s suite) try(name string, file []byte, published []string, t *tally) {
	owed, allowed := s.owesProofs || published[0] == infeasible, *limit
	if owed {
		allowed *= 30
	}
	start := time.Now()
	result := importAndJudge(file, func(model []byte) outcome { return s.judge(model, published, allowed) })
	took := time.Since(start)
	t.files, t.time, t.gap = t.files+1, t.time+took, t.gap+result.gap
	if took > t.longest {
		t.longest, t.slowest = took, filepath.Base(name)
	}
	if result.verdict == proved {
		t.proved++
	}
	fails := result.verdict == wrong || result.verdict == unproved && owed
	if fails {
		t.failed++
	}
	if fails || *verbose {
		fmt.Printf("  %s: %s in %s: %s; published: %s\n", name, result.verdict, seconds(took), result.found, strings.Join(published, ","))
	}
}
