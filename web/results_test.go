package web

import (
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

func TestFormWaitsForARequiredTextAndARefusedEntry(t *testing.T) {
	c := joinery(t, Settings{Today: monday})
	if c.last("validity").Text != "Fill in “Site”." || c.last("change").Result.Order != nil {
		t.Errorf("without the text: %q, %+v", c.last("validity").Text, c.last("change").Result.Order)
	}
	c.does("write", "Site", "Mill Road")
	c.does("type", "door[1].Width", "805")
	c.does("submit", "", "")
	if !strings.Contains(c.last("validity").Text, "was not taken") || c.last("submit").Result != nil {
		t.Errorf("after a refusal: %q, %+v", c.last("validity").Text, c.last("submit").Result)
	}
	c.does("dismiss", "", "")
	c.does("submit", "", "")
	if result := c.last("submit").Result; c.last("validity").Text != "" || result.Order.FinishDate != result.FinishDate {
		t.Errorf("at last: %q, %+v", c.last("validity").Text, result)
	}
}

func TestNewBookingsKeepTheChoicesThatFit(t *testing.T) {
	settings := Settings{Today: monday}
	c := joinery(t, settings)
	c.does("choose", "Wood", "Oak")
	c.does("deadline", "total.time", "2027-03-19")
	settings.Bookings = `{"Booth": [{"from": "2027-03-01", "to": "2027-03-25"}]}`
	c.Configure(settings)
	c.sees("notice", "Deadline: 19 Mar 2027")
	c.sees("schedule", "The work waits for Booth, booked until 25 Mar 2027.")
	c.has("Wood=Oak")
}

func TestNoDateIsPromisedWithoutTheBookings(t *testing.T) {
	for _, settings := range []Settings{{Today: monday, BookingsFailed: true}, {Today: monday, Bookings: `{"Crane": 3}`}} {
		c := joinery(t, settings)
		c.does("write", "Site", "Mill Road")
		c.sees("app", "we can’t promise a date", "To be agreed")
		c.lacks("app", "Mar 2027")
		if result := c.last("change").Result; result.FinishDate != "" || result.Order != nil {
			t.Errorf("got %+v", result)
		}
		if refused := c.last("bookings_refused").Text != ""; refused == settings.BookingsFailed {
			t.Errorf("refused: %v", refused)
		}
	}
}

func TestReleasedLinkKeepsItsStartAndDeadline(t *testing.T) {
	model := strings.Replace(shed(t), `"start": "2021-03-01", `, "", 1)
	link := "1." + base64.RawURLEncoding.EncodeToString([]byte(`{"s":"2027-04-05","c":[{"path":"total.time","max":20}]}`))
	visit(t, model, Settings{Today: "2027-03-01", Saved: link}).sees("app", "Work starts: 5 Apr 2027", "Deadline: 30 Apr 2027")
	later := visit(t, model, Settings{Today: "2027-04-14", Saved: link})
	later.sees("app", "Deadline: 30 Apr 2027", "14 Apr 2027 to")
	later.lacks("app", "no longer")
}

// pricedModel has prices with more places than any currency, and perhaps a tax.
func pricedModel(random *rand.Rand, currency string) string {
	price := func() string { return fmt.Sprintf("%d.%04d", random.IntN(900), random.IntN(10_000)) }
	charges := []string{"", `"charges": {"Off": {"amount": "-0.03 * subtotal"}, "VAT": {"amount": "0.19 * subtotal", "tax": true}},`}
	return fmt.Sprintf(`{"prodproc": 1, "currency": %q, %s "product": {"root": "Box", "nodes": {
		"Box": {"price": %s, "edges": {"lid": {"to": "Lid", "card": %d}}},
		"Lid": {"variables": {"Count": {"min": %d, "max": 9}}, "quantity": "Count", "price": "%s * position"}}}}`,
		currency, charges[random.IntN(2)], price(), 1+random.IntN(4), 1+random.IntN(9), price())
}

var notDecimal = regexp.MustCompile(`[^-\d.]`)

func amount(t *testing.T, written string) *big.Rat {
	t.Helper()
	number, ok := new(big.Rat).SetString(notDecimal.ReplaceAllString(written, ""))
	if !ok {
		t.Fatalf("%q is no amount", written)
	}
	return number
}

func TestPageFormSheetAndOrderAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		currency, digits := []string{"EUR", "JPY", "KWD"}[round%3], []int{2, 0, 3}[round%3]
		model := pricedModel(random, currency)
		c := visit(t, model, Settings{})
		c.does("download", "materials", "")
		rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(c.last("download").Text, "\ufeff"))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		result, inSheet := c.last("change").Result, new(big.Rat)
		for _, row := range rows[1:] {
			inSheet.Add(inSheet, amount(t, row[4]))
		}
		for _, charge := range result.Order.Charges {
			inSheet.Add(inSheet, amount(t, charge.Amount.String()))
		}
		charged := amount(t, result.Order.Amount.String())
		onPage, _, _ := strings.Cut(c.reads("summary"), "Budget")
		posted := amount(t, amount(t, result.Price.String()).FloatString(digits))
		for place, got := range map[string]*big.Rat{"page": amount(t, onPage), "form": posted, "sheet": inSheet} {
			if got.Cmp(charged) != 0 {
				t.Errorf("the %s has %s, and the order %s, in %s", place, got.FloatString(4), charged.FloatString(4), model)
			}
		}

		// The proposal is the cheapest, so its amount is the least budget that is met.
		minor := amount(t, "0."+strings.Repeat("0", digits)+"1")
		c.does("budget", "total.price", new(big.Rat).Sub(charged, minor.Mul(minor, big.NewRat(10, 1))).FloatString(digits))
		tooLow := len(c.page.State.Choices)
		c.does("budget", "total.price", charged.FloatString(digits))
		if tooLow != 0 || len(c.page.State.Choices) != 1 {
			t.Errorf("the budgets around %s are misjudged in %s", charged.FloatString(digits), model)
		}
	}
}
