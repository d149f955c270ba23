// Stacks does all that makes Go's runtime read the function table: it grows a
// stack that holds pointers, collects garbage, and recovers from faults.
package main

import "runtime"

func sum(depth int, above *int) int {
	here := make([]int, 1+depth%3)
	here[0] = *above + 1
	if depth == 0 {
		runtime.GC()
		return here[0]
	}
	return sum(depth-1, &here[0]) + here[0]
}

type plank struct{ length int }

func (p plank) size() int { return p.length }

var missing interface{ size() int } = (*plank)(nil)

func callOnNil() {
	defer func() { println(recover() != nil) }()
	missing.size()
}

func rescue(name string) { println(name, recover() != nil) }

// rescueBelow is inlined into the wrapper that defers it, and is a frame all the same.
func rescueBelow(name string) { rescue(name) }

func recoverAtTwoDepths() {
	defer rescue("direct")
	defer rescueBelow("below")
	panic("fault")
}

func main() {
	recoverAtTwoDepths()
	callOnNil()
	defer func() {
		_, _, line, _ := runtime.Caller(0)
		println(recover().(error).Error(), "at line", line)
	}()
	total := sum(1000, new(int))
	println(total)
	println([]int{1}[total])
}
