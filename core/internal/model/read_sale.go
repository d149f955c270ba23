package model

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

func (l *loader) readCharges(object *jsontree.Value) {
	for _, v := range l.declarations(object) {
		f := l.object(v, chargeKeys)
		charge := &Charge{Named: l.named(v, f), Included: l.boolean(f.get("included")), Tax: l.boolean(f.get("tax"))}
		l.model.Charges = append(l.model.Charges, charge)
		l.readValue(l.required(v, f, "amount"), site{seesProcess: true, isCharge: true}, expr.Numeric, &charge.Amount)
	}
}

// readSKU has a template compiled once all names are known.
func (l *loader) readSKU(v *jsontree.Value, node *Node) {
	if !l.isA(v, jsontree.String) {
		return
	}
	l.later = append(l.later, func() {
		whole, at := newFormula(v), site{node: node}
		pieces, faults := expr.ParseTemplate(whole.Text)
		for _, fault := range faults {
			l.newCompiler(whole, at).report(fault)
		}
		for _, piece := range pieces {
			compiled := Piece{Text: piece.Text}
			if piece.Tree != nil {
				compiled.Formula = new(*whole)
				l.newCompiler(compiled.Formula, at).compile(piece.Tree, expr.Unknown, true)
			}
			node.SKU = append(node.SKU, compiled)
		}
	})
}

// image reads an address, and leaves out one that a page would not load.
func (l *loader) image(v *jsontree.Value) string {
	address, _ := l.string(v)
	// Browsers pass over spaces and control characters before they read the scheme.
	bare := strings.Map(func(r rune) rune {
		if r <= ' ' {
			return -1
		}
		return r
	}, strings.ToLower(address))
	scheme, _, absolute := strings.Cut(bare, ":")
	if !absolute || strings.ContainsAny(scheme, "/?#") || scheme == "http" || scheme == "https" || strings.HasPrefix(bare, "data:image/") {
		return address
	}
	l.warnAt(v, "the image "+text.Quote(address)+" is left out: its address must be relative to the model's, or start with http:, https: or data:image/", "")
	return ""
}

func (l *loader) readSeller(v *jsontree.Value) *Seller {
	if v == nil {
		return nil
	}
	f := l.object(v, sellerKeys)
	days, _ := l.whole(f.get("valid_days"), MaxDays)
	return &Seller{
		Name: l.text(f.get("name")), Address: l.text(f.get("address")), Contact: l.text(f.get("contact")), Terms: l.text(f.get("terms")),
		Logo: l.image(f.get("logo")), ValidDays: int(days),
	}
}
