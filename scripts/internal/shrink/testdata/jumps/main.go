// Jumps is resumed at many places of long functions, in loops, while stacks grow and
// the collector runs. It prints a sum over all that it has been through.
package main

import (
	"encoding/json"
	"fmt"
	"runtime"
	"sort"
)

// yielding gives way to the other goroutines whenever it is compared or written.
type yielding int

func (y yielding) MarshalJSON() ([]byte, error) {
	runtime.Gosched()
	return json.Marshal(int(y))
}

func (y yielding) String() string {
	if runtime.Gosched(); y%97 == 0 {
		runtime.GC()
	}
	if y%13 == 0 {
		panic("thirteen") // Package fmt recovers, and prints it.
	}
	return fmt.Sprint(float64(y) / 7)
}

// recovering goes on after its own panic, with calls before and after.
func recovering(n int, pointer *int) (text string) {
	for range 2 {
		defer func() {
			runtime.Gosched()
			text += fmt.Sprint(recover())
		}()
	}
	runtime.Gosched()
	if text = fmt.Sprint(n); n%2 == 0 {
		text += fmt.Sprint(*pointer)
	}
	return text + fmt.Sprint([]int{1}[n%3])
}

func work(seed int) (sum uint64) {
	values := make([]yielding, 200)
	for i := range values {
		values[i] = yielding((i + seed) * 7919 % 1009)
	}
	sort.Slice(values, func(i, j int) bool { runtime.Gosched(); return values[i] < values[j] })
	text, _ := json.Marshal(map[string]any{"values": values, "seed": seed})
	for n := range 6 {
		text = append(text, recovering(n, nil)...)
	}
	for _, b := range fmt.Appendf(text, "%v %8s %+v", values, values[:9], struct{ V []yielding }{values}) {
		sum = 31*sum + uint64(b)
	}
	return sum
}

func main() {
	const workers = 3
	sums := make(chan uint64)
	for seed := range workers {
		go func() { sums <- work(seed) }()
	}
	var total uint64
	for range workers {
		total += <-sums
	}
	fmt.Println(total)
}
