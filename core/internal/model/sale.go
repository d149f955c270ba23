package model

// Charge is a line after the prices, such as a discount or a tax.
type Charge struct {
	Named
	// Amount has no scope. It is rounded to [Model.Decimals], halves away from zero.
	Amount *Formula
	// Included marks a charge that is shown, and not added to the subtotal.
	Included bool
	// Tax marks a charge that a quote shows as tax, between net and gross.
	Tax bool
}

// Template is a text with expressions in it.
type Template []Piece

// Piece is literal Text or, if it is not nil, the value of Formula.
type Piece struct {
	Text    string
	Formula *Formula
}

// Seller is who a quote comes from.
type Seller struct {
	// Address, Contact and Terms may have several lines.
	Name, Address, Contact, Terms Text
	// Logo is an image's address, or empty.
	Logo string
	// ValidDays is how many calendar days a quote holds, or 0 if that is not said.
	ValidDays int
}

// Decimals returns the digits of the currency's minor unit, after ISO 4217.
func (m *Model) Decimals() int {
	switch m.Currency {
	case "BIF", "CLP", "DJF", "GNF", "ISK", "JPY", "KMF", "KRW", "PYG", "RWF", "UGX", "UYI", "VND", "VUV", "XAF", "XOF", "XPF":
		return 0
	case "BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND":
		return 3
	case "CLF", "UYW":
		return 4
	default:
		return 2
	}
}
