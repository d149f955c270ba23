package web

import "github.com/prodproc/prodproc/core/protocol"

// Settings are what the embedding page decides.
type Settings struct {
	// Language is a tag such as "de-AT". The default is English.
	Language string `json:"language,omitempty"`
	// Panels lists those to show, of "header", "options", "picture", "schedule",
	// "frontier", "quote" and "summary". None listed shows all.
	Panels []string `json:"panels,omitempty"`
	// Presets are the choices to start from, and to start over from.
	Presets []protocol.Choice `json:"presets,omitempty"`
	// Kiosk enlarges the controls and hides whatever needs files or a clipboard.
	Kiosk bool `json:"kiosk,omitempty"`
	// Submit shows the button that causes a "submit" effect.
	Submit bool `json:"submit,omitempty"`
	// Steps offers the options a group or a part at a time, and then a review.
	Steps bool `json:"steps,omitempty"`
	// Solid tells that a 3D view covers the picture, which is then not drawn.
	Solid bool `json:"solid,omitempty"`
	// Texts replaces phrases of the interface, each under its English wording.
	Texts map[string]string `json:"texts,omitempty"`
	// Conventions returns what host/conventions.js does. Without it, numbers and
	// dates are written as in English or German.
	Conventions func(language, currency string) string `json:"-"`

	// Today is the customer's date, as 2027-05-14. Without it, times are numbers,
	// unless the model has a start.
	Today string `json:"today,omitempty"`
	// Bookings is the JSON of the work that is already sold. BookingsFailed tells
	// that it could not be had, so that no date may be promised.
	Bookings       string `json:"bookings,omitempty"`
	BookingsFailed bool   `json:"bookings_failed,omitempty"`

	// Saved is the text of a "store" effect or the end of a share link. It takes
	// the place of Presets, and is restored whenever it changes.
	Saved string `json:"saved,omitempty"`
	// LinkPrefix is what precedes that text in a share link, such as
	// "https://shop.example/shed#prodproc=". Without it no link is offered.
	// LinkSuffix follows the text.
	LinkPrefix string `json:"link_prefix,omitempty"`
	LinkSuffix string `json:"link_suffix,omitempty"`
}

// Event is something that the customer did. The markup names each in data-action.
// The action "restart" forgets everything, for a kiosk's next customer.
type Event struct {
	Action string `json:"action"`
	Path   string `json:"path,omitempty"`
	Value  string `json:"value,omitempty"`
	// Sequence counts events, so that a frame can say which it has seen.
	Sequence int `json:"sequence,omitempty"`
}

// Frame is one update of the page: first morph the regions, then run the effects.
type Frame struct {
	Regions []Region `json:"regions,omitempty"`
	Effects []Effect `json:"effects,omitempty"`
	// Sequence is that of the last event up to which all have their answer.
	Sequence int `json:"sequence,omitempty"`
	// Shown is the same for the controls alone, which do not wait for the order.
	Shown int `json:"shown,omitempty"`
	// Urgent marks the small frame with the new price, which should not wait.
	Urgent bool `json:"urgent,omitempty"`
}

// Region is the outer HTML of the element with an id. The first frame has the
// region "app", which holds all others.
type Region struct {
	ID   string `json:"id"`
	HTML string `json:"html"`
}

// Effect is work for the main thread. These kinds are the embedder's:
//
//	ready      the model is loaded, and the presets or saved choices are on screen
//	failed     the model is refused; Text says why, and so does the page
//	store      Text is the configuration, to be given back as Settings.Saved;
//	           it is empty after a restart
//	change     Result is the new proposal
//	submit     Result is the proposal that the customer asks for
//	validity   Text says why a form must not be sent, or is empty; the action
//	           "attend" shows the field
//	scene      Text is the JSON of the title, shapes, camera and unit of length
//	viewpoint  Text is the JSON of the selected part and the time shown
//	bookings_refused  Text says what is wrong with Settings.Bookings
//
// host/interact.js runs the others: announce, reveal, focus, top, copy, download,
// paper, print and forecasts.
type Effect struct {
	Kind string `json:"kind"`
	Text string `json:"text,omitempty"`
	// Name and Type are a download's file name and media type.
	Name   string  `json:"name,omitempty"`
	Type   string  `json:"type,omitempty"`
	Result *Result `json:"result,omitempty"`
}

// Result is a proposal as a shop needs it.
type Result struct {
	Instance protocol.Instance `json:"instance"`
	Choices  []protocol.Choice `json:"choices"`
	// Price is total.price, which may have more places than the amount of the order.
	Price    protocol.Value `json:"price"`
	Currency string         `json:"currency,omitempty"`
	// Finish is total.time, in the process's unit.
	Finish protocol.Value `json:"finish"`
	// StartDate and FinishDate are written as 2027-05-14, where there is a calendar.
	StartDate  string `json:"start_date,omitempty"`
	FinishDate string `json:"finish_date,omitempty"`
	// Order is nil while a required text is empty, or no date can be promised.
	Order *protocol.Order `json:"order"`
}
