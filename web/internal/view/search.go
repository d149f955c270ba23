package view

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// The keys under which the results of a search and of a list's filter are paged.
const (
	ResultsKey = "results"
	ListKey    = "list"
)

// matches reports whether a text holds each of the words, which are lower case.
func matches(words []string, text string) bool {
	text = strings.ToLower(text)
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

// results renders the fields that the query finds, by label, place or value.
func (t tree) results() g.Node {
	words := strings.Fields(strings.ToLower(t.Query))
	var found []*place
	for _, at := range t.indexed().fields {
		if at.Kind == protocol.CardinalityItem && isConstant(at.Item) {
			continue
		}
		if matches(words, at.trail()+" "+at.Label) ||
			slices.ContainsFunc(at.Options, func(option protocol.Option) bool { return matches(words, at.Label+" "+option.Label) }) {
			found = append(found, at)
		}
	}
	from, to, pager := t.page(ResultsKey, len(found))
	nodes := g.Group{tag("p.found", attrs("role", "status", "id", "found"), g.Text(t.Say("Options found: {1}", t.Count(int64(len(found))))))}
	for _, at := range found[from:to] {
		nodes = append(nodes, tag("div.result", attrs("id", ID("result", at.Path)), text("p.trail", at.trail()), t.field(at.Item, nil)))
	}
	return append(nodes, pager)
}

// page returns the stretch of a list to show, and the buttons that turn its pages.
func (p *Page) page(key string, length int) (from, to int, pager g.Node) {
	if length <= pageSize {
		return 0, length, nil
	}
	last := (length - 1) / pageSize
	current := min(max(p.Pages[key], 0), last)
	from, to = current*pageSize, min((current+1)*pageSize, length)
	turn := func(role, glyph, label string, page int) g.Node {
		return tag("button.icon-button", does("page", key), icon(glyph), attrs("type", "button", "id", ID(role, key), "aria-label", label,
			"data-value", strconv.Itoa(page), "aria-disabled", when(page < 0 || page > last, "true")))
	}
	return from, to, tag("div.pager", attrs("id", ID("pager", key)),
		turn("previous", iconBack, p.Say("Previous page"), current-1),
		text("span", p.Say("{1}–{2} of {3}", p.Count(int64(from+1)), p.Count(int64(to)), p.Count(int64(length)))),
		turn("next", iconChevron, p.Say("Next page"), current+1))
}

// longList shows the value, and opens into a list with a filter.
func (f field) longList() g.Node {
	open := f.List == f.item.Path
	opener := button(".select", "list", f.item.Path,
		attrs("aria-expanded", strconv.FormatBool(open), "data-path", f.item.Path, "aria-describedby", f.helpID(),
			"aria-labelledby", f.labelID()+" "+ID("list", f.item.Path)),
		text("span", f.value(f.item, f.current)), icon(iconChevron))
	if !open {
		return opener
	}
	words := strings.Fields(strings.ToLower(f.Filter))
	var possible, ruledOut []protocol.Option
	for _, option := range f.item.Options {
		switch {
		case !matches(words, option.Label+" "+option.Value.String()+" "+option.Help):
		case allows(f.remaining, option.Value):
			possible = append(possible, option)
		default:
			ruledOut = append(ruledOut, option)
		}
	}
	found := slices.Concat(possible, ruledOut)
	from, to, pager := f.page(ListKey, len(found))
	return all(opener, tag("div.list", attrs("id", ID("open-list", f.item.Path)),
		searchBox("filter", f.item.Path, f.Say("Search the list"), f.Filter),
		g.If(len(found) == 0, tag("p.found", attrs("role", "status"), g.Text(f.Say("Nothing found.")))),
		tag("div.rows", attrs("role", "radiogroup", "aria-labelledby", f.labelID()), g.Map(found[from:to], f.radio)), pager))
}
