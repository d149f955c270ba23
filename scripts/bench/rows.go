package main

import (
	"os"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

// row is one measurement. Its name is its group, a slash and its own name.
type row struct {
	name string
	run  func(*bench)
}

// subject is a model to click through.
type subject struct {
	name string
	read func(*bench) []byte
	// deadline sets total.time to the first proposal's and a half, before any click.
	deadline bool
}

// today is given with each load, so that a model with a calendar has the same dates in every run.
const today = "2027-03-01"

func (s subject) loading(b *bench) protocol.Request {
	request := load(s.read(b))
	request.Today = today
	return request
}

var (
	building         = subject{name: "building", read: file("models/building.json")}
	buildingDeadline = subject{name: "building-deadline", read: building.read, deadline: true}
	firstBuilding    = subject{name: "building-version1", read: file("models/testdata/version1.building.json")}
	firstDeadline    = subject{name: "building-version1-deadline", read: firstBuilding.read, deadline: true}
	caseStudy        = subject{name: "case-study", read: shared("data/case-study/building.json")}
	renaultMedium    = subject{name: "renault-medium", read: shared("data/renault/medium.json.gz")}
	renaultBig       = subject{name: "renault-big", read: shared("data/renault/big.json.gz")}
	renaultMegane    = subject{name: "renault-megane", read: shared("data/renault/megane.json.gz")}
	automotive       = subject{name: "automotive01", read: func(b *bench) []byte {
		return imported(b.readShared("data/uvl/automotive01-fmb.uvl"))
	}}
)

func rows() (all []row) {
	add := func(name string, run func(*bench)) { all = append(all, row{name, run}) }
	for _, s := range []subject{building, buildingDeadline, caseStudy, renaultMedium, renaultBig, renaultMegane} {
		add("clicks/"+s.name, func(b *bench) { b.clicks(s) })
	}
	add("clicks/grid", (*bench).grid)
	add("clicks/bookings", (*bench).bookings)
	add("clicks/preview", (*bench).preview)
	for _, name := range []string{"kitchen", "window-order"} {
		add("clicks/"+name, func(b *bench) { b.scenario(name) })
	}
	for _, s := range []subject{firstBuilding, firstDeadline, caseStudy, renaultMedium, renaultBig} {
		add("released/"+s.name, func(b *bench) { b.clicksBesideRelease(s) })
	}
	for _, set := range projectSets {
		add("released/"+set.name, func(b *bench) { b.projectsBesideRelease(set) })
	}
	for _, family := range families {
		add("growth/"+family.name, func(b *bench) { b.growth(family) })
	}
	add("growth/horizon", (*bench).horizon)
	add("growth/limits", (*bench).refusals)
	for _, s := range []subject{renaultMedium, renaultBig, renaultMegane, automotive} {
		add("peers/"+s.name, func(b *bench) { b.domains(s) })
	}
	add("peers/cp-sat-prices", (*bench).prices)
	add("peers/cp-sat-schedules", (*bench).schedules)
	add("peers/first-schedule", (*bench).firstSchedule)
	for _, plan := range plans {
		add("peers/"+plan.name, func(b *bench) { b.leastTime(plan) })
	}
	for _, set := range projectSets {
		add("peers/"+set.name, func(b *bench) { b.projects(set) })
	}
	for _, s := range []subject{building, buildingDeadline} {
		add("page/"+s.name, func(b *bench) { b.page(s, 1) })
		add("page/"+s.name+"-slowed", func(b *bench) { b.page(s, 4) })
	}
	return all
}

func file(name string) func(*bench) []byte {
	return func(*bench) []byte { return must(os.ReadFile(name)) }
}

func shared(name string) func(*bench) []byte {
	return func(b *bench) []byte { return b.readShared(name) }
}

func imported(data []byte) []byte {
	result := author.Import(data, author.ImportOptions{})
	require(result.JSON != nil, "the import failed: %v", result.Diagnostics)
	return result.JSON
}
