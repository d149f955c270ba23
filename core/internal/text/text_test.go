package text

import "testing"

func TestDecodeFindsTheEncoding(t *testing.T) {
	for data, want := range map[string]struct {
		text     string
		encoding Encoding
	}{
		"":                                  {"", UTF8},
		"\xef\xbb\xbfé\r\n":                 {"é\r\n", UTF8},
		"éé \xe9":                           {"éé \ufffd", UTF8},
		"\x93\xe9\x94 \x80":                 {"“é” €", Windows1252},
		"\xff\xfe\xe9\x00\x3d\xd8\x00\xde":  {"é😀", UTF16},
		"\xff\xfe\x00\x4e":                  {"一", UTF16},
		"\xfe\xff\x00\xe9\xd8\x3d\x00a\x00": {"é\ufffda\ufffd", UTF16},
		"{\x00}\x00":                        {"{}", UTF16},
		"\x00{\x00}":                        {"{}", UTF16},
		"\xff\xfe\x00\x00\xe9\x00\x00\x00":  {"é", UTF32},
		"\x00\x00\xfe\xff\x00\x00\x00\xe9":  {"é", UTF32},
	} {
		if text, encoding := Decode([]byte(data)); text != want.text || encoding != want.encoding {
			t.Errorf("%q is read as %q in %s", data, text, encoding)
		}
	}
}

func TestClosestSuggestsOnlyWhatIsNear(t *testing.T) {
	names := []string{"x", "Width", "Wood", "Office building", "Größe"}
	for word, want := range map[string]string{
		"WIDTH": "Width", "Widht": "Width", "Wod": "Wood", "ofice bulding": "Office building", "Gro\u0308ße": "Größe",
		"X": "x", "y": "", "Height": "", "Wood": "",
	} {
		if got := Closest(word, names); got != want {
			t.Errorf("for %q it suggests %q, want %q", word, got, want)
		}
	}
}

func TestWordsForMessages(t *testing.T) {
	if got := Count(-123456) + " " + Count(999) + " " + Count(1000) + " " + Quote("a\nb"); got != `-123,456 999 1,000 "a\nb"` {
		t.Error(got)
	}
}
