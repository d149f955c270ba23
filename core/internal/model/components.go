package model

import "slices"

// components returns the strongly connected components of a graph, each after
// all that it leads to, and the component of each vertex. It is Gabow's
// path-based algorithm, with a stack of its own.
func components(successors [][]int) (groups [][]int, groupOf []int) {
	type frame struct{ vertex, next int }
	var (
		calls        []frame
		open, bounds []int
		// position is a vertex's place in open, from 1, and 0 before its visit.
		position = make([]int, len(successors))
	)
	groupOf = slices.Repeat([]int{-1}, len(successors))
	reach := func(vertex int) {
		if position[vertex] == 0 {
			open = append(open, vertex)
			position[vertex] = len(open)
			calls, bounds = append(calls, frame{vertex: vertex}), append(bounds, len(open))
		}
		for groupOf[vertex] < 0 && bounds[len(bounds)-1] > position[vertex] {
			bounds = bounds[:len(bounds)-1]
		}
	}
	for start := range successors {
		for reach(start); len(calls) > 0; {
			top := &calls[len(calls)-1]
			if top.next++; top.next <= len(successors[top.vertex]) {
				reach(successors[top.vertex][top.next-1])
				continue
			}
			if at := position[top.vertex]; bounds[len(bounds)-1] == at {
				for _, vertex := range open[at-1:] {
					groupOf[vertex] = len(groups)
				}
				groups = append(groups, slices.Clone(open[at-1:]))
				open, bounds = open[:at-1], bounds[:len(bounds)-1]
			}
			calls = calls[:len(calls)-1]
		}
	}
	return groups, groupOf
}
