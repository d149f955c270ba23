package protocol

// Outline is what a view needs beyond values to show a proposal. Its texts are
// in one language, and are plain text, never markup.
type Outline struct {
	// Name is the model's name, which suits a file; Title is its label.
	Name  string `json:"name,omitempty"`
	Title string `json:"title"`
	Help  string `json:"help,omitempty"`
	// Language is the tag of the language asked for, and Languages lists those
	// that the model has texts in.
	Language  string   `json:"language"`
	Languages []string `json:"languages,omitempty"`
	Currency  string   `json:"currency,omitempty"`
	// Seller is nil when the model names none.
	Seller *Seller `json:"seller,omitempty"`

	// Product is the root part, whose path is empty.
	Product Item `json:"product"`
	// Schedule is nil when the model has no process.
	Schedule  *Schedule  `json:"schedule,omitempty"`
	Quote     Quote      `json:"quote"`
	Materials []Material `json:"materials,omitempty"`
	Shapes    []Shape    `json:"shapes,omitempty"`
	// Camera is nil for the isometric view.
	Camera *Camera `json:"camera,omitempty"`
	// LengthUnit is that of the shapes, such as "mm". It may be empty.
	LengthUnit string `json:"length_unit,omitempty"`

	// Choices describes the path of each choice, hidden ones too. The label
	// stands on its own ("Story 2 › Height"), and Items is empty.
	Choices map[string]Item `json:"choices,omitempty"`
}

// ItemKind says what an [Item] stands for, and so what its Items are.
type ItemKind string

// The kinds of item.
const (
	// PartItem is a part. It holds its variables, cardinalities and groups.
	PartItem ItemKind = "part"
	// GroupItem is a heading over variables, cardinalities and groups. Its
	// Path is no path of the model, but a key that is unique and stable.
	GroupItem ItemKind = "group"
	// VariableItem is a variable. If it heads a group, it holds the members.
	VariableItem ItemKind = "variable"
	// CardinalityItem is an edge, which holds its parts, or the number of
	// instances of an activity, which holds nothing. An only child has the same
	// Path as its edge.
	CardinalityItem ItemKind = "cardinality"
)

// Item is an entry of the instance tree. Hidden variables have none, and nor
// have those whose "when" is false.
type Item struct {
	Kind  ItemKind `json:"kind"`
	Path  string   `json:"path"`
	Label string   `json:"label"`
	Help  string   `json:"help,omitempty"`
	Unit  string   `json:"unit,omitempty"`

	// Node is the name of a part's node.
	Node string `json:"node,omitempty"`
	// SKU is a part's article number.
	SKU string `json:"sku,omitempty"`
	// Image is the address of a part's picture, relative to the model's.
	Image string `json:"image,omitempty"`

	// The declared domain is Boolean, Options, Range or Text. A cardinality has
	// Options or Range; a derived variable has none but, perhaps, Boolean.
	Boolean bool      `json:"boolean,omitempty"`
	Options []Option  `json:"options,omitempty"`
	Range   *Range    `json:"range,omitempty"`
	Text    *FreeText `json:"text,omitempty"`
	Derived bool      `json:"derived,omitempty"`

	Items []Item `json:"items,omitempty"`
}

// Option is a value of a listed domain.
type Option struct {
	Value Value `json:"value"`
	// Label is empty only for a number, which the view formats.
	Label string `json:"label,omitempty"`
	Help  string `json:"help,omitempty"`
	// Color is empty or of the form #rrggbb.
	Color string `json:"color,omitempty"`
	// SKU and Image are as in [Item].
	SKU   string `json:"sku,omitempty"`
	Image string `json:"image,omitempty"`
}

// FreeText is the domain of a variable that takes any text.
type FreeText struct {
	// MaxLength counts Unicode characters.
	MaxLength int `json:"max_length"`
	// Required tells that there is no order while the text is empty.
	Required bool `json:"required,omitempty"`
}

// Range is a declared domain: Min, Min + Step and so on, up to Max.
type Range struct {
	Min  Value `json:"min"`
	Max  Value `json:"max"`
	Step Value `json:"step"`
}
