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

// turns holds the times of one version over several repeats of a walk.
type turns struct {
	load, first, exact sample
	unfinished         int
}

func (t *turns) add(r replay) {
	t.load, t.first, t.exact = append(t.load, r.load.Final), append(t.first, r.first...), append(t.exact, r.exact...)
	t.unfinished = max(t.unfinished, r.unfinished)
}

// clicksBesideRelease repeats a walk on fresh engines of both versions, which take turns at going first.
func (b *bench) clicksBesideRelease(s subject) {
	const rounds = 4
	loading := load(s.read(b))
	steps := b.walk(s, loading, b.some(24))
	line := func(build string, start func(where string) engine, versions ...string) {
		var taken [2]turns
		for turn := range 2 * rounds {
			version := (turn + 1) / 2 % 2
			e := start(versions[version])
			taken[version].add(repeat(e, loading, steps))
			e.close()
		}
		now, then := taken[0], taken[1]
		both := func(a, b sample) string {
			return fmt.Sprint(a.median(), " against ", b.median(), ", ", ratio(a.median(), b.median()))
		}
		b.report("Beside the release (medians; below 1× is faster now)", "Model", s.name, "Build", build,
			"Load to exact", both(now.load, then.load), "Click to proposal", both(now.first, then.first),
			"Click to exact", both(now.exact, then.exact), "Out of time", fmt.Sprint(now.unfinished, " against ", then.unfinished))
	}
	line("native", newProcess, "bin/prodproc", releasedFolder+"/prodproc")
	line("WASM", b.workerOf, "build/engine", releasedFolder+"/engine")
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
