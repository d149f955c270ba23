package protocol

// Quote itemises the price. Every amount is rounded to Decimals places, in such
// a way that the lines add up to the subtotals, and those to the total.
type Quote struct {
	// Reference names the order that the quote is for, as in "7K3M-Q9XD-2B4F".
	Reference string `json:"reference,omitempty"`
	// Parts and Work have a line for each part and activity that has a price.
	Parts      []QuoteLine `json:"parts,omitempty"`
	Work       []QuoteLine `json:"work,omitempty"`
	PartsTotal Value       `json:"parts_total"`
	WorkTotal  Value       `json:"work_total"`
	// Subtotal is PartsTotal plus WorkTotal, which the Charges follow.
	Subtotal Value         `json:"subtotal"`
	Charges  []QuoteCharge `json:"charges,omitempty"`
	// Net and Tax add up to Total. They are unset unless a charge is a tax.
	Net Value `json:"net,omitzero"`
	Tax Value `json:"tax,omitzero"`
	// Total is the gross amount, which is what the order charges.
	Total Value `json:"total"`
	// Decimals is 0 when every amount is whole, else what the currency has.
	Decimals int `json:"decimals"`
	// MinorDigits is what the currency has: the places of its minor unit.
	MinorDigits int `json:"minor_digits"`
}

// QuoteLine is the price of one part or activity.
type QuoteLine struct {
	Path  string `json:"path"`
	Label string `json:"label"`
	// Detail gives every option and derived value: "Form: Gable; Pitch: 20°".
	Detail string `json:"detail,omitempty"`
	SKU    string `json:"sku,omitempty"`
	// Quantity takes in those of the parts above, and Amount is for all of it.
	Quantity Value `json:"quantity"`
	// UnitPrice is the price of one. It may have up to two places more than
	// Decimals, so that it times Quantity comes to Amount.
	UnitPrice Value `json:"unit_price"`
	Amount    Value `json:"amount"`
}

// QuoteCharge is a [Charge] in its place in a quote.
type QuoteCharge struct {
	Charge
	// Tax marks a charge that counts towards [Quote.Tax].
	Tax bool `json:"tax,omitempty"`
	// Subtotal is the sum of all that stands before the charge.
	Subtotal Value `json:"subtotal"`
}

// Seller is who a quote comes from. Address, Contact and Terms may have several lines.
type Seller struct {
	Name    string `json:"name"`
	Address string `json:"address,omitempty"`
	Contact string `json:"contact,omitempty"`
	// Logo is the address of a picture, relative to the model's.
	Logo  string `json:"logo,omitempty"`
	Terms string `json:"terms,omitempty"`
	// ValidDays is for how many days after its date a quote holds, or 0.
	ValidDays int `json:"valid_days,omitempty"`
}

// Material is a line of the bill of materials: parts that are alike, or a
// stock that the process consumes.
type Material struct {
	// Name is that of the node or the resource.
	Name     string `json:"name"`
	Label    string `json:"label"`
	Detail   string `json:"detail,omitempty"`
	SKU      string `json:"sku,omitempty"`
	Quantity Value  `json:"quantity"`
	// Unit is empty for parts, which are counted.
	Unit string `json:"unit,omitempty"`
	// Paths lists the parts, and Amount adds up their lines in the [Quote].
	// A stock has neither.
	Paths  []string `json:"paths,omitempty"`
	Amount Value    `json:"amount,omitzero"`
}
