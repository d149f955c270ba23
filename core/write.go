package core

import (
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// writer appends JSON. A state's domains and proposal are written by hand, because
// for a large model reflection takes longer than working them out. That also keeps
// the model's order.
type writer []byte

// writeReply returns a reply as JSON. paths lists, in order, those that its state can hold.
func writeReply(reply protocol.Reply, paths []string) []byte {
	state := reply.State
	reply.State = nil
	w := writer(nil).marshal(reply)
	if state == nil {
		return w
	}
	w = append(make(writer, 0, len(w)+128*len(state.Proposal)), w[:len(w)-1]...)
	w = append(w, `,"state":`...)
	// The outer fields hide the two that are written by hand.
	w = w.marshal(struct {
		protocol.State
		Variables bool `json:"variables,omitempty"`
		Proposal  bool `json:"proposal,omitempty"`
	}{State: *state})
	w = append(w[:len(w)-1], `,"variables":`...).domains(state.Variables, paths)
	return append(w.key("proposal").instance(state.Proposal, paths), "}}"...)
}

// domains leaves the map to the codec if paths does not cover it, and so does instance.
func (w writer) domains(domains map[string]protocol.Domain, paths []string) writer {
	start, written := len(w), 0
	w = append(w, '{')
	for _, path := range paths {
		if domain, found := domains[path]; found {
			w, written = w.key(path).domain(&domain), written+1
		}
	}
	if written != len(domains) {
		return w[:start].marshal(domains)
	}
	return append(w, '}')
}

func (w writer) instance(instance protocol.Instance, paths []string) writer {
	start, written := len(w), 0
	w = append(w, '{')
	for _, path := range paths {
		if value, found := instance[path]; found {
			w, written = codec.AppendValue(w.key(path), value), written+1
		}
	}
	if written != len(instance) {
		return w[:start].marshal(instance)
	}
	return append(w, '}')
}

func (w writer) marshal(value any) writer { return codec.Append(w, value) }

func (w writer) key(name string) writer { return codec.AppendKey(w, name) }

func (w writer) flag(name string, set bool) writer {
	if set {
		return append(w.key(name), "true"...)
	}
	return w
}

func (w writer) values(values []protocol.Value) writer {
	w = append(w, '[')
	for _, v := range values {
		w = codec.AppendValue(codec.AppendComma(w), v)
	}
	return append(w, ']')
}

func (w writer) domain(d *protocol.Domain) writer {
	w = append(w, '{').flag("text", d.Text)
	if d.Values != nil {
		w = w.key("values").values(d.Values)
	} else if !d.Text {
		w = append(w, `"ranges":[`...)
		for i := range d.Ranges {
			w = writer(codec.AppendComma(w)).values(d.Ranges[i][:])
		}
		w = append(w, ']')
	}
	if !d.Step.IsZero() {
		w = codec.AppendValue(w.key("step"), d.Step)
	}
	w = jsontoken.AppendString(w.key("proof"), string(d.Proof))
	if d.Reached != nil {
		w = w.key("reached").values(d.Reached[:])
	}
	return append(w.flag("lowest_proved", d.LowestProved), '}')
}
