package core

import (
	"encoding/json"

	"github.com/prodproc/prodproc/core/protocol"
)

// writer appends JSON. States are written by hand, because a large model's took
// encoding/json longer than working it out. That also keeps the model's order.
type writer []byte

// writeReply returns a reply as JSON. paths lists every path that its state can hold.
func writeReply(reply protocol.Reply, paths []string) []byte {
	state := reply.State
	reply.State = nil
	w := writer(nil).marshal(reply)
	if state == nil {
		return w
	}
	w = append(make(writer, 0, len(w)+128*len(state.Proposal)), w[:len(w)-1]...)
	w = append(w, `,"state":{"choices":`...).marshal(state.Choices)
	w = append(w, `,"variables":{`...)
	for _, path := range paths {
		if domain, found := state.Variables[path]; found {
			w = w.key(path).domain(&domain)
		}
	}
	w = append(w, `},"proposal":{`...)
	for _, path := range paths {
		if value, found := state.Proposal[path]; found {
			w = w.key(path).value(value)
		}
	}
	w = append(w, '}').flag("can_undo", state.CanUndo).flag("can_redo", state.CanRedo)
	if state.Outline != nil {
		w = w.key("outline").marshal(state.Outline)
	}
	return append(w, "}}"...)
}

func (w writer) marshal(value any) writer {
	text, err := json.Marshal(value)
	if err != nil { // Only an ID could cause this, and that was read as JSON.
		panic(err)
	}
	return append(w, text...)
}

// next puts a comma after anything but the opening of an object or an array.
func (w writer) next() writer {
	if last := w[len(w)-1]; last != '{' && last != '[' {
		return append(w, ',')
	}
	return w
}

func (w writer) key(name string) writer { return append(w.next().text(name), ':') }

func (w writer) flag(name string, set bool) writer {
	if set {
		return append(w.key(name), "true"...)
	}
	return w
}

func (w writer) text(s string) writer {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' {
			return w.marshal(s)
		}
	}
	return append(append(append(w, '"'), s...), '"')
}

func (w writer) value(v protocol.Value) writer {
	if v.Kind() == protocol.String {
		return w.text(v.String())
	}
	return append(w, v.String()...)
}

func (w writer) values(values []protocol.Value) writer {
	w = append(w, '[')
	for _, v := range values {
		w = w.next().value(v)
	}
	return append(w, ']')
}

func (w writer) domain(d *protocol.Domain) writer {
	if d.Values != nil {
		w = append(w, `{"values":`...).values(d.Values)
	} else {
		w = append(w, `{"ranges":[`...)
		for i := range d.Ranges {
			w = w.next().values(d.Ranges[i][:])
		}
		w = append(w, ']')
	}
	if !d.Step.IsZero() {
		w = w.key("step").value(d.Step)
	}
	w = w.key("proof").text(string(d.Proof))
	if d.Reached != nil {
		w = w.key("reached").values(d.Reached[:])
	}
	return append(w.flag("lowest_proved", d.LowestProved), '}')
}
