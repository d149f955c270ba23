package protocol

// OrderVersion is the newest version of [Order] that this release reads.
const OrderVersion = 1

// Order is the one document that a shop stores and charges.
type Order struct {
	Version int `json:"version"`
	// Model is the model's name, and ModelSHA256 the hash of its content.
	Model       string `json:"model"`
	ModelSHA256 string `json:"model_sha256"`
	// Language is that of the labels.
	Language string `json:"language"`

	Currency string `json:"currency"`
	// Amount is what to charge: the lines, and the charges that are not included.
	Amount  Value       `json:"amount"`
	Lines   []OrderLine `json:"lines"`
	Charges []Charge    `json:"charges"`

	StartDate  string `json:"start_date,omitempty"`
	FinishDate string `json:"finish_date,omitempty"`
	// Bookings is what the schedule holds of each resource.
	Bookings map[string][]Booking `json:"bookings,omitzero"`

	Choices  []Choice `json:"choices"`
	Instance Instance `json:"instance"`
}

// OrderLine is the price of all copies of a part, or of an activity.
type OrderLine struct {
	Path     string `json:"path"`
	Label    string `json:"label"`
	SKU      string `json:"sku"`
	Quantity Value  `json:"quantity"`
	Amount   Value  `json:"amount"`
}

// Charge is a line after the prices, such as a discount or a tax.
type Charge struct {
	Name   string `json:"name"`
	Label  string `json:"label"`
	Amount Value  `json:"amount"`
	// Included marks a charge that is shown and not added.
	Included bool `json:"included"`
}

// Booking holds Amount of a resource, or else all of it, from one date to another.
type Booking struct {
	From   string `json:"from"`
	To     string `json:"to"`
	Amount Value  `json:"amount,omitzero"`
}
