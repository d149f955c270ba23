//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// ruler is the Golomb ruler of 16 marks. One is soon found, and none proved best.
func ruler() string {
	const marks = 16
	var variables, rules, distances []string
	for i := range marks {
		variables = append(variables, fmt.Sprintf(`"M%d": {"min": 0, "max": 2000}`, i))
		for j := range i {
			distances = append(distances, fmt.Sprintf("M%d - M%d", i, j))
			rules = append(rules, fmt.Sprintf(`"M%d < M%d"`, j, i))
		}
	}
	return fmt.Sprintf(`{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {"variables": {%s}, "rules": [%s, "alldifferent(%s)"]}}}}`,
		strings.Join(variables, ","), strings.Join(rules, ","), strings.Join(distances, ","))
}

// impatient presses Ctrl-C as soon as the progress shows a result.
type impatient struct{ once sync.Once }

func (i *impatient) Write(text []byte) (size int, err error) {
	if bytes.Contains(text, []byte("M15 = ")) {
		i.once.Do(func() { err = syscall.Kill(os.Getpid(), syscall.SIGINT) })
	}
	return len(text), err
}

func TestCtrlCGivesTheBestSoFar(t *testing.T) {
	var output bytes.Buffer
	c := &console{input: strings.NewReader(ruler()), output: &printer{stream: &output}, errors: &printer{stream: &impatient{}, width: 80}}
	code := c.run([]string{"solve", "-", "--minimize", "M15", "--time-limit", "5m"})
	if text := output.String(); code != exitDone || !strings.Contains(text, "is the best so far") || !strings.Contains(text, "(interrupted)") {
		t.Errorf("exit code %d after\n%s", code, text)
	}
}
