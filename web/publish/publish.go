// Package publish puts a model into a page: a kiosk file, or a page for a static
// host. The build and the studio both use it, on the same templates.
//
// [Render] shows the model's first proposal, so that the page has something to
// look at before its WebAssembly runs. [Page.Fill] writes that into a template,
// and is the one place where a model's text meets markup.
package publish

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web"
)

// Options are the publisher's choices.
type Options struct {
	// Kiosk renders for a kiosk's template.
	Kiosk bool
	// Language is a tag such as "de". The default is English.
	Language string
	// IdleSeconds is how long a kiosk waits for its customer; 0 is for ever.
	IdleSeconds int
}

// Page is a model that is ready to go into a template.
type Page struct {
	options Options
	model   []byte
	title   string
	frame   string
	images  map[string][]byte
}

// Render loads the bytes of a model's file into an engine. Its error lists all
// that is wrong with the model.
func Render(send web.Send, model []byte, options Options) (Page, error) {
	options.Language = cmp.Or(options.Language, "en")
	page := Page{options: options, model: model}
	final := make(chan protocol.Reply, 1)
	load := protocol.Request{Op: protocol.OpLoad, Model: model, Refine: new(false), Language: options.Language, Outline: true}
	send(load, func(reply protocol.Reply) {
		if reply.Final {
			final <- reply
		}
	})
	reply := <-final
	if !reply.OK {
		return page, refusal(reply)
	}
	if outline := reply.State.Outline; outline != nil {
		page.title = outline.Title
	}
	var err error
	page.frame, err = web.Static(send, string(model), web.Settings{Language: options.Language, Kiosk: options.Kiosk})
	return page, err
}

func refusal(reply protocol.Reply) error {
	lines := []string{reply.Error.Message}
	for _, fault := range reply.Diagnostics {
		lines = append(lines, fmt.Sprintf("%d:%d: %s", fault.Line, fault.Column, fault.Message))
	}
	if reply.Explanation != nil {
		for _, rule := range reply.Explanation.Rules {
			lines = append(lines, fmt.Sprintf("%d:%d: %s", rule.Line, rule.Column, rule.Message))
		}
	}
	return errors.New(strings.Join(lines, "\n"))
}

// Fill returns a template with its marks replaced. It does so in one pass, so a
// mark in the model's own text stays text. The model goes in as Base64, which
// no parser of markup or script can take for anything else.
func (p Page) Fill(template string) string {
	return strings.NewReplacer(
		"@@title@@", html.EscapeString(cmp.Or(p.title, "ProdProc")),
		"@@language@@", html.EscapeString(p.options.Language),
		"@@idle@@", strconv.Itoa(p.options.IdleSeconds),
		"@@model@@", base64.StdEncoding.EncodeToString(p.model),
		"@@images@@", base64.StdEncoding.EncodeToString(p.imageAddresses()),
		"@@frame@@", p.frame,
	).Replace(template)
}
