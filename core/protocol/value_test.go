package protocol

import (
	"encoding/json"
	"testing"
)

func TestNumbersHaveOneExactForm(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.00": "0", "12.50": "12.5", "1e3": "1000", "-25E-3": "-0.025", "007": "7", ".5": "0.5",
		"9007199254740993.000000000000000001": "9007199254740993.000000000000000001",
	} {
		if got, err := ParseNumber(text); err != nil || got.String() != want || got.Kind() != Number {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-", ".", "1.2.3", "1x2", "1e", "1e99", "1e-99", "1e999999", "--1", "NaN"} {
		if got, err := ParseNumber(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestValuesKeepTheirKindThroughJSON(t *testing.T) {
	const text = `[0.1,"0.1",true,"true",null]`
	var values []Value
	if err := json.Unmarshal([]byte(text), &values); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(values); string(again) != text || values[0] == values[1] || values[2] != Bool(true) {
		t.Errorf("got %s", again)
	}
}
