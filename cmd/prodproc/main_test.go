package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"prodproc": main}) }

// TestScripts runs testdata/*.txtar, each in a folder that holds shed.json.
// UPDATE=1 rewrites the files that they compare with.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: os.Getenv("UPDATE") != "",
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "resave": resave},
		Setup: func(env *testscript.Env) error {
			shed, err := os.ReadFile("testdata/shed.json")
			return errors.Join(err, os.WriteFile(filepath.Join(env.WorkDir, "shed.json"), shed, 0o600))
		},
	})
}

// exits runs "exits CODE ARGUMENT…" as prodproc, and wants that exit code.
func exits(script *testscript.TestScript, _ bool, arguments []string) {
	code := 0
	err := script.Exec("prodproc", arguments[1:]...)
	if failure, failed := errors.AsType[*exec.ExitError](err); failed {
		code, err = failure.ExitCode(), nil
	}
	if script.Check(err); strconv.Itoa(code) != arguments[0] {
		script.Fatalf("the exit code is %d", code)
	}
}

// resave runs "resave gzip|utf16 FROM TO". UTF-16 comes with CRLF, as on Windows.
func resave(script *testscript.TestScript, _ bool, arguments []string) {
	text := script.ReadFile(arguments[1])
	var saved bytes.Buffer
	if arguments[0] == "gzip" {
		packer := gzip.NewWriter(&saved)
		_, err := io.WriteString(packer, text)
		script.Check(errors.Join(err, packer.Close()))
	} else {
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		script.Check(err)
		saved.WriteString(wide)
	}
	script.Check(os.WriteFile(script.MkAbs(arguments[2]), saved.Bytes(), 0o600))
}

func TestALineOverTheLimitIsPassedOver(t *testing.T) {
	reader := bufio.NewReaderSize(strings.NewReader(strings.Repeat("x", 100)+"\n"+strings.Repeat("y", 40)), 16)
	if line, fits, err := readLine(reader, 50); line != nil || fits || err != nil {
		t.Errorf("the long line gave %q, %v, %v", line, fits, err)
	}
	if line, fits, err := readLine(reader, 50); len(line) != 40 || !fits || !errors.Is(err, io.EOF) {
		t.Errorf("the next line gave %q, %v, %v", line, fits, err)
	}
}

func TestAnExcerptOfALongLineKeepsTheFault(t *testing.T) {
	text, underline := excerpt(strings.Repeat("ä", 500)+"fault"+strings.Repeat("z", 500), 500, 5)
	if letters := []rune(text); len(letters) > 120 || string(letters[strings.Index(underline, "~"):len(underline)]) != "fault" {
		t.Errorf("\n%s\n%s", text, underline)
	}
}
