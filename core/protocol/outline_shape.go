package protocol

// Vector is x, y and z. Seen from the front, x runs to the right, y away from
// the viewer and z up. The ground is at z = 0.
type Vector [3]float64

// Camera is where the picture is seen from, in degrees: Turn to the right of
// the front, and Tilt above the horizon.
type Camera struct {
	Turn float64 `json:"turn"`
	Tilt float64 `json:"tilt"`
}

// Form is the kind of solid that a [Shape] is.
type Form string

// The forms. All but a rod fill the box from At to At + Size; a negative size
// mirrors them.
const (
	Box      Form = "box"
	Gable    Form = "gable"    // a roof prism whose ridge runs along Axis
	Wedge    Form = "wedge"    // a prism along Axis that rises to its back or left side
	Panel    Form = "panel"    // the slope of a wedge alone
	Ball     Form = "ball"     // as wide as the box
	Cylinder Form = "cylinder" // round about Axis
	Wheel    Form = "wheel"    // a ring about Axis, Thickness deep, with Spokes
	Rod      Form = "rod"      // a round bar from At to At + Size, Thickness across
)

// Shape is a solid in the picture of a proposal.
type Shape struct {
	Form Form   `json:"form"`
	At   Vector `json:"at"`
	Size Vector `json:"size"`
	// Axis is 0, 1 or 2 for x, y or z.
	Axis      int     `json:"axis,omitempty"`
	Thickness float64 `json:"thickness,omitempty"`
	Spokes    int     `json:"spokes,omitempty"`
	// Arc, unless it is zero, cuts a wheel down to the stretch between two
	// angles. They are in degrees, from the right towards the top.
	Arc [2]float64 `json:"arc,omitzero"`
	// Color has the form #rrggbb, or #rrggbbaa for what lets light through.
	Color string `json:"color"`
	// Material is what the surface is made of, such as "glass". It may be empty.
	Material string `json:"material,omitempty"`
	// Repeat makes a row of the shape, then a row of those rows, and so on.
	Repeat []Repeat `json:"repeat,omitempty"`

	// Part is the path of the part that has the shape, and Label its label.
	Part  string `json:"part"`
	Label string `json:"label"`
	// Build is nil for a shape that is there at all times.
	Build *Build `json:"build,omitempty"`
}

// Repeat asks for Count copies in all, each Step from the last.
type Repeat struct {
	Count int    `json:"count"`
	Step  Vector `json:"step"`
}

// Build ties a [Shape] to the activity that builds it.
type Build struct {
	Activity string `json:"activity"`
	Start    int64  `json:"start"`
	End      int64  `json:"end"`
	// Temporary marks what is there only from Start to End, such as a crane.
	Temporary bool `json:"temporary,omitempty"`
}
