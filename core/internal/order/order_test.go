package order_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
)

const today = "2027-03-01"

type shop struct {
	t      *testing.T
	engine *core.Engine
}

func open(t *testing.T, model []byte, bookings string) shop {
	t.Helper()
	s := shop{t, core.NewEngine(core.Options{})}
	t.Cleanup(s.engine.Close)
	s.do(protocol.Request{Op: protocol.OpLoad, Model: model, Bookings: []byte(bookings), Today: today})
	return s
}

func windows(t *testing.T, bookings string) shop {
	t.Helper()
	model, err := os.ReadFile("testdata/windows.json")
	if err != nil {
		t.Fatal(err)
	}
	return open(t, model, bookings)
}

func (s shop) do(request protocol.Request) protocol.Reply {
	s.t.Helper()
	reply := s.engine.Do(request, nil)
	if !reply.OK {
		s.t.Fatalf("%s %s: %v", request.Op, request.Path, reply.Error)
	}
	return reply
}

func (s shop) choose(path string, value protocol.Value) {
	s.t.Helper()
	s.do(protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: path, Value: value}})
}

func (s shop) order() []byte {
	s.t.Helper()
	return marshal(s.do(protocol.Request{Op: protocol.OpOrder}).Order)
}

// faults returns the messages of an order's violations.
func (s shop) faults(order []byte) string {
	s.t.Helper()
	var messages []string
	for _, violation := range s.do(protocol.Request{Op: protocol.OpVerify, Order: order}).Violations {
		messages = append(messages, violation.Message)
	}
	return strings.Join(messages, "\n")
}

func marshal(value any) []byte {
	text, _ := json.Marshal(value)
	return text
}

// alter visits each way in which one key of a JSON value can be changed, left out or added.
func alter(path string, value any, random *rand.Rand, visit func(path string, altered any)) {
	visit(path, nil)
	switch value := value.(type) {
	case map[string]any:
		with := func(key string, member any) map[string]any {
			object := maps.Clone(value)
			object[key] = member
			return object
		}
		visit(path+"/paid", with("paid", true))
		for _, key := range slices.Sorted(maps.Keys(value)) {
			alter(path+"/"+key, value[key], random, func(path string, member any) { visit(path, with(key, member)) })
			without := maps.Clone(value)
			delete(without, key)
			visit(path+"/"+key, without)
			visit(path+"/"+key, with(strings.ToUpper(key), value[key]))
		}
	case []any:
		for i := range value {
			alter(fmt.Sprint(path, "/", i), value[i], random, func(path string, item any) { visit(path, slices.Replace(slices.Clone(value), i, i+1, item)) })
			visit(path+"/fewer", slices.Delete(slices.Clone(value), i, i+1))
			visit(path+"/more", append(slices.Clone(value), value[i]))
		}
	case json.Number:
		n, _ := value.Float64()
		for _, other := range []any{n - 0.01, n + float64(1+random.IntN(3)), value.String(), n != 0} {
			visit(path, other)
		}
	case bool:
		visit(path, !value)
		visit(path, map[bool]int{true: 1}[value])
	case string:
		visit(path, value+" ")
		visit(path, 0)
		for _, other := range []string{"de", "en", "Pine", "Fo\u0308hre", "", "2027-03-02", "2027-04-06"} {
			if other != value && (other != "" || path != "/instance/Note") {
				visit(path, other)
			}
		}
	}
}

func TestAnOrderWithAnyKeyAlteredIsRefused(t *testing.T) {
	for seed := range uint64(4) {
		s, random := windows(t, ""), rand.New(rand.NewPCG(seed, 16))
		s.do(protocol.Request{Op: protocol.OpState, Language: []string{"en", "de"}[seed%2]})
		s.choose("Note", protocol.Text("<b>\"ä\""))
		s.choose("line", protocol.Int(1+random.Int64N(3)))
		s.choose("line[1].Count", protocol.Int(1+random.Int64N(9)))
		s.choose("line[1].Wood", protocol.Text("Föhre"))
		s.choose("line[1].Sloped", protocol.Bool(seed > 1))
		s.choose(protocol.TotalStart, protocol.Text(fmt.Sprint("2027-03-", 15+random.IntN(4))))
		honest := s.order()
		if faults := s.faults(honest); faults != "" {
			t.Fatalf("seed %d: the honest order is refused: %s", seed, faults)
		}
		var tree any
		decoder := json.NewDecoder(bytes.NewReader(honest))
		decoder.UseNumber()
		if err := decoder.Decode(&tree); err != nil {
			t.Fatal(err)
		}
		alter("", tree, random, func(path string, altered any) {
			if refused, stillHonest := s.faults(marshal(altered)) != "", path == "/choices/fewer"; refused == stillHonest {
				t.Errorf("seed %d: with %s altered, refused is %v: %s", seed, path, refused, marshal(altered))
			}
		})
	}
}

func TestAnOrderHasOneReading(t *testing.T) {
	s := windows(t, "")
	s.choose("Note", protocol.Text("x"))
	honest := string(s.order())
	for forged, says := range map[string]string{
		`{"amount": 1, ` + honest[1:]:                                              "amount comes twice",
		`{"\u0061mount": 1, ` + honest[1:]:                                         "amount comes twice",
		strings.Replace(honest, `"instance":{`, `"instance":{"total.price":1,`, 1): "total.price comes twice",
		strings.Replace(honest, `"line[1].Width"`, `"line.Width"`, 1):              "line[1].Width is missing",
		strings.ReplaceAll(honest, `"x"`, `""`):                                    "Note is required",
		strings.Replace(honest, `"version":1`, `"version":2`, 1):                   "version is 1",
		`/* "amount": 1 */` + honest:                                               "cannot be read",
		`{"order": ` + honest + `}`:                                                "version is 1",
		`[]`:                                                                       "is an object",
		strings.Repeat("[", 200):                                                   "nest deeper",
		`{"choices": [` + strings.Repeat("{},", 1<<16) + `{}]}`:                    "of this model may have at most",
		honest + strings.Repeat(" ", 8<<20):                                        "at most 8 MiB",
	} {
		if faults := s.faults([]byte(forged)); !strings.Contains(faults, says) {
			t.Errorf("%.60s: got %q, want %q", forged, faults, says)
		}
	}
	respelt := strings.NewReplacer(`"version":1`, ` "version" : 1.0e0 `, `"EUR"`, `"\u0045UR"`).Replace(honest)
	if faults := s.faults(marshal(respelt)); faults != "" {
		t.Errorf("another spelling, sent as a string: %s", faults)
	}
}

func TestAnOrderHoldsItsDatesAndItsCapacity(t *testing.T) {
	first := windows(t, "")
	if reply := first.engine.Do(protocol.Request{Op: protocol.OpOrder}, nil); reply.OK || reply.Error.Code != protocol.Incomplete {
		t.Errorf("with no note: %+v", reply)
	}
	first.choose("Note", protocol.Text("x"))
	first.choose("line", protocol.Int(3))
	first.do(protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: protocol.TotalTime, Min: protocol.Int(1), Max: protocol.Text("2027-03-18")}})
	placed, text := first.do(protocol.Request{Op: protocol.OpOrder}).Order, first.order()
	bookings := string(marshal(placed.Bookings))
	if want := `{"Bench":[{"from":"2027-03-08","to":"2027-03-11","amount":1},{"from":"2027-03-15","to":"2027-03-16","amount":1}]}`; bookings != want {
		t.Errorf("the bookings are %s", bookings)
	}
	if faults := first.faults(text); faults != "" {
		t.Error(faults)
	}
	if faults := first.faults(bytes.Replace(text, []byte(`"max":"2027-03-18"`), []byte(`"max":"2027-03-17"`), 1)); !strings.Contains(faults, "the date is 2027-03-18") {
		t.Errorf("with a deadline that is missed: %q", faults)
	}
	if faults := windows(t, bookings).faults(text); !strings.Contains(faults, "Bench") {
		t.Errorf("with the bench taken: %q", faults)
	}
	first.do(protocol.Request{Op: protocol.OpState, Today: "2027-03-02"})
	if faults := first.faults(text); !strings.Contains(faults, "no sooner than 2027-03-09") {
		t.Errorf("a day later: %q", faults)
	}
}
