package locale

import "strings"

// Conventions say how a language writes numbers, money and dates. In a browser,
// host/conventions.js reads them off Intl.
type Conventions struct {
	Decimal string `json:"decimal"`
	Group   string `json:"group"`
	// GroupSize is the number of digits in each group but the last, which has three.
	GroupSize int `json:"group_size"`
	// LeastGrouped is the number of digits from which a number is grouped.
	LeastGrouped int `json:"least_grouped"`

	// Symbol is the currency's. Money has the gap {1} for an amount, and Debit for
	// the size of a negative one.
	Symbol string `json:"symbol"`
	Money  string `json:"money"`
	Debit  string `json:"debit"`

	// Dates, Days and Months have a pattern for each month, in which {1} is the day,
	// {2} the year, and {3} the day in two digits.
	Dates  []string `json:"dates"`
	Days   []string `json:"days"`
	Months []string `json:"months"`
	// Hours has a pattern for each hour, in which {1} is the minute.
	Hours []string `json:"hours"`
	// FirstWeekday counts from 0 for Sunday.
	FirstWeekday int `json:"first_weekday"`
}

// withoutIntl returns the conventions for a page that is rendered outside a
// browser, which stands only until the engine has arrived.
func withoutIntl(language, currency string) Conventions {
	symbol := currency
	if currency == "EUR" {
		symbol = "€"
	}
	c := Conventions{Decimal: ".", Group: ",", GroupSize: 3, Symbol: symbol, Money: WithUnit("{1}", symbol), FirstWeekday: 1}
	day, months := "{1}", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
	if language == "de" {
		c.Decimal, c.Group = ",", "."
		day, months = "{1}.", "Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez."
	} else if symbol != currency {
		c.Money = symbol + "{1}"
	}
	c.Debit, c.Months = "−"+c.Money, strings.Fields(months)
	for _, month := range c.Months {
		c.Days = append(c.Days, day+space+month)
		c.Dates = append(c.Dates, day+space+month+space+"{2}")
	}
	return c
}
