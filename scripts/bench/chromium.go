package main

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// chromium is one browser, behind browser/bridge.js.
type chromium struct {
	bridge  *exec.Cmd
	input   io.WriteCloser
	output  *json.Decoder
	scratch string
}

func (b *bench) browser() *chromium {
	if b.chromium == nil {
		c := &chromium{scratch: must(os.MkdirTemp("", "prodproc-bench-"))}
		c.bridge = exec.Command("node", "scripts/bench/browser/bridge.js", c.scratch)
		c.bridge.Stderr = os.Stderr
		c.input, c.output = must(c.bridge.StdinPipe()), json.NewDecoder(must(c.bridge.StdoutPipe()))
		check(c.bridge.Start())
		b.chromium = c
	}
	return b.chromium
}

func (b *bench) closeChromium() {
	if c := b.chromium; c != nil {
		b.chromium = nil
		c.input.Close()
		_ = c.bridge.Wait() // It has said what went wrong, if anything did.
		os.RemoveAll(c.scratch)
	}
}

// call runs one of the bridge's functions, and decodes what it returns.
func call[T any](c *chromium, name string, args ...any) T {
	check(json.NewEncoder(c.input).Encode(append([]any{name}, args...)))
	var response struct {
		Result T
		Error  string
	}
	check(c.output.Decode(&response))
	require(response.Error == "", "in Chromium, %s: %s", name, response.Error)
	return response.Result
}

// publish makes a text available to the page, and returns its address. Texts may
// be too large for the DevTools protocol.
func (c *chromium) publish(text []byte) string {
	check(os.WriteFile(filepath.Join(c.scratch, "input"), text, 0o600))
	return "/scratch/input"
}

// worker is the WebAssembly engine. There is one at a time.
type worker struct{ *chromium }

func (b *bench) newWorker() engine { return b.workerOf("build/engine") }

// workerOf starts the engine that was built into a folder.
func (b *bench) workerOf(folder string) engine {
	call[any](b.browser(), "startEngine", folder)
	return worker{b.browser()}
}

func (w worker) health() health { return call[health](w.chromium, "health") }

func (w worker) close() { call[any](w.chromium, "stopEngine") }

func (w worker) exchange(request []byte) answer {
	result := call[struct {
		answer
		Text string
	}](w.chromium, "exchange", w.publish(request))
	check(json.Unmarshal([]byte(result.Text), &result.Reply))
	return result.answer
}
