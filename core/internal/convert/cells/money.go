package cells

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// currencyWords are written beside amounts as the currency signs are. Few of ISO
// 4217's codes are here, since "TOP 10" and "PEN 2" are no amounts.
var currencyWords = strings.Fields(`EUR Euro USD US$ GBP CHF SFr. Fr. JPY CNY INR CAD CA$ AUD A$ NZD NZ$ HK$ BRL R$
	SEK NOK DKK kr. kr PLN zł CZK Kč HUF Ft RON KWD AED ZAR MXN`)

// Currency returns the sign or the code that is written beside an amount.
func (c Cell) Currency() string {
	_, currency := cutCurrency(c.Text)
	return currency
}

// cutCurrency takes an amount of money apart. It knows "980,-" for a whole
// amount, and the accountants' "(980)" for a negative one and "- €" for 0.
func cutCurrency(text string) (amount, currency string) {
	if isDigits(text) {
		return text, ""
	}
	sign, amount := "", text
	if inner, ok := cutBrackets(amount); ok {
		sign, amount = "-", inner
	} else if unsigned := strings.TrimLeft(amount, "+-−"); unsigned != "" {
		sign, amount = amount[:len(amount)-len(unsigned)], unsigned
	}
	amount, currency = cutCurrencyWord(amount)
	if inner, ok := cutBrackets(amount); ok {
		amount = "-" + inner
	}
	if currency == "" {
		sign, amount = "", text
	} else if sign+amount == "-" {
		return "0", currency
	}
	for _, noCents := range []string{",-", ",--", ",–", ".-", ".--", ".–", ".—"} {
		if whole, ok := strings.CutSuffix(amount, noCents); ok && whole != "" {
			return sign + whole + noCents[:1] + "00", currency
		}
	}
	return sign + amount, currency
}

func cutBrackets(text string) (inner string, ok bool) {
	if !strings.HasPrefix(text, "(") || !strings.HasSuffix(text, ")") {
		return text, false
	}
	return Trim(text[1 : len(text)-1]), true
}

func cutCurrencyWord(text string) (rest, currency string) {
	for _, word := range currencyWords {
		if rest, ok := strings.CutPrefix(text, word); ok {
			return Trim(rest), word
		}
		if rest, ok := strings.CutSuffix(text, word); ok {
			return Trim(rest), word
		}
	}
	if first, size := utf8.DecodeRuneInString(text); unicode.Is(unicode.Sc, first) {
		return Trim(text[size:]), string(first)
	}
	if last, size := utf8.DecodeLastRuneInString(text); unicode.Is(unicode.Sc, last) {
		return Trim(text[:len(text)-size]), string(last)
	}
	return text, ""
}
