package protocol

// Quote itemises the price. Every amount is rounded to Decimals places, in such
// a way that the lines add up to the subtotals, and those to the total.
type Quote struct {
	// Parts and Work have a line for each part and activity that has a price.
	Parts      []QuoteLine `json:"parts,omitempty"`
	Work       []QuoteLine `json:"work,omitempty"`
	PartsTotal Value       `json:"parts_total"`
	WorkTotal  Value       `json:"work_total"`
	Total      Value       `json:"total"`
	// Decimals is 0 when every amount is whole, else what the currency has.
	Decimals int `json:"decimals"`
}

// QuoteLine is the price of one part or activity.
type QuoteLine struct {
	Path  string `json:"path"`
	Label string `json:"label"`
	// Detail sums up the options: "Form: Gable; Pitch: 20°".
	Detail string `json:"detail,omitempty"`
	Amount Value  `json:"amount"`
}

// Material is a line of the bill of materials: parts that are alike, or a
// stock that the process consumes.
type Material struct {
	// Name is that of the node or the resource.
	Name     string `json:"name"`
	Label    string `json:"label"`
	Detail   string `json:"detail,omitempty"`
	Quantity Value  `json:"quantity"`
	// Unit is empty for parts, which are counted.
	Unit string `json:"unit,omitempty"`
	// Paths lists the parts, and Amount adds up their lines in the [Quote].
	// A stock has neither.
	Paths  []string `json:"paths,omitempty"`
	Amount Value    `json:"amount,omitzero"`
}
