// Stacks does all that makes Go's runtime read the function table: it grows a
// stack that holds pointers, collects garbage, and recovers from a fault.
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

func main() {
	defer func() {
		_, _, line, _ := runtime.Caller(0)
		println(recover().(error).Error(), "at line", line)
	}()
	total := sum(1000, new(int))
	println(total)
	println([]int{1}[total])
}
