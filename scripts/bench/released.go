package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// releasedFolder is where make builds the last release.
const releasedFolder = "build/released"

// process is the command line's engine.
type process struct {
	command *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Reader
}

func newProcess(program string) engine {
	_, err := os.Stat(program)
	require(err == nil, "%s is missing; run make bench-released", program)
	p := process{command: exec.Command(program, "engine")}
	p.input, p.output = must(p.command.StdinPipe()), bufio.NewReader(must(p.command.StdoutPipe()))
	check(p.command.Start())
	accepted(p, load([]byte(tower(2)))) // It has started once it answers.
	return p
}

func (p process) health() health { return health{} }

func (p process) close() {
	p.input.Close()
	check(p.command.Wait())
}

func (p process) exchange(request []byte) answer {
	began := time.Now()
	must(p.input.Write(append(request, '\n')))
	return await(func() timed {
		line := must(p.output.ReadBytes('\n'))
		return timed{since(began), line}
	})
}

// clicksBesideRelease repeats a walk on both versions.
func (b *bench) clicksBesideRelease(s subject) {
	loading := load(s.read(b))
	steps := b.walk(s, loading, b.some(24))
	measure := func(e engine) replay {
		defer e.close()
		return repeat(e, loading, steps)
	}
	line := func(build string, now, then replay) {
		both := func(a, b millis) string { return fmt.Sprint(a, " against ", b, ", ", ratio(a, b)) }
		b.report("Beside the release (medians; below 1× is faster now)", "Model", s.name, "Build", build,
			"Load to exact", both(now.load.Final, then.load.Final), "Click to proposal", both(now.first.median(), then.first.median()),
			"Click to exact", both(now.exact.median(), then.exact.median()), "Out of time", fmt.Sprint(now.unfinished, " against ", then.unfinished))
	}
	line("native", measure(newProcess("bin/prodproc")), measure(newProcess(releasedFolder+"/prodproc")))
	line("WASM", measure(b.newWorker()), measure(b.workerOf(releasedFolder+"/engine")))
}

// projectsBesideRelease solves each instance of a set on both versions, natively.
func (b *bench) projectsBesideRelease(set projectSet) {
	folder := "data/psplib/" + set.name + "/"
	known := must(csv.NewReader(bytes.NewReader(b.readShared(folder + "optimum.csv"))).ReadAll())[1:]
	var now, then []outcome
	current, released := newProcess("bin/prodproc"), newProcess(releasedFolder+"/prodproc")
	defer current.close()
	defer released.close()
	for i, count := 0, min(len(known), b.some(len(known))); i < count; i++ {
		name := known[i*len(known)/count][0]
		model := imported(b.readShared(folder + name))
		now, then = append(now, minimize(current, model, nil, b.limit(set.limit))), append(then, minimize(released, model, nil, b.limit(set.limit)))
		if then[i].Proved {
			consistent("on "+name+", this version", now[i], then[i].Makespan, then[i].Makespan)
		}
	}
	b.reportProjects("PSPLIB beside the release, natively", set, now, "the release", then)
}
