package text

import (
	"bytes"
	"encoding/binary"
	"flag"
	"math/rand/v2"
	"os"
	"testing"

	"golang.org/x/text/unicode/norm"
)

var update = flag.Bool("update", false, "rewrite canonical.bin")

// lastSpecial is above every character that has a class or a decomposition.
const lastSpecial = 0x2ffff

func recordOf(r rune) (record [recordSize]rune, needed bool) {
	s := string(r)
	record[0], record[1] = r, rune(norm.NFD.PropertiesString(s).CCC())
	parts := []rune(norm.NFD.String(s))
	switch isSyllable := r >= firstSyllable && r < firstSyllable+leads*vowels*trails; {
	case isSyllable || string(parts) == s:
		return record, record[1] != 0
	case norm.NFC.String(s) == s:
		last := len(parts) - 1
		record[2], parts = 1, append([]rune(norm.NFC.String(string(parts[:last]))), parts[last])
	default:
		parts = []rune(norm.NFC.String(s))
	}
	copy(record[3:], parts)
	return record, true
}

// needSameUnicode skips a test where the Go release brings another reference.
func needSameUnicode(t *testing.T) {
	t.Helper()
	if version := "15.0.0"; norm.Version != version && !*update {
		t.Skipf("canonical.bin is of Unicode %s and the reference of %s; run with -update", version, norm.Version)
	}
}

func TestTheTableIsUpToDate(t *testing.T) {
	needSameUnicode(t)
	var table []byte
	var previous [recordSize]rune
	for r := range rune(lastSpecial) {
		if record, needed := recordOf(r); needed {
			for i := range record {
				table = binary.AppendVarint(table, int64(record[i]-previous[i]))
			}
			previous = record
		}
	}
	if *update {
		if err := os.WriteFile("canonical.bin", table, 0o644); err != nil {
			t.Fatal(err)
		}
	} else if !bytes.Equal(table, canonicalTable) {
		t.Errorf("canonical.bin is not that of Unicode %s; run this test with -update", norm.Version)
	}
}

func TestNormalizeAgreesWithTheReference(t *testing.T) {
	needSameUnicode(t)
	check := func(s string) {
		if got, want := Normalize(s), norm.NFC.String(s); got != want {
			t.Fatalf("%+q gives %+q, want %+q", s, got, want)
		}
	}
	var special []string
	for r := range rune(lastSpecial) {
		check(string(r))
		if _, needed := recordOf(r); needed || r%97 == 0 && r >= firstSyllable && r < 0xd7a4 {
			special = append(special, norm.NFD.String(string(r)))
			check(special[len(special)-1])
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		s := special[random.IntN(len(special))]
		for range random.IntN(4) {
			more := []rune(special[random.IntN(len(special))])
			s += string(more[random.IntN(len(more)):])
		}
		check(s)
	}
}
