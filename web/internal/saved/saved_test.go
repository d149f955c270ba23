package saved

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/prodproc/prodproc/core/protocol"
)

// version1 is what both files of testdata hold. They must never change.
func version1() Configuration {
	width, _ := protocol.ParseNumber("2.5")
	return Configuration{Start: "2027-03-01", Saved: protocol.Saved{
		Version: 1, Model: "shed",
		Choices: []protocol.Choice{
			{Path: "Wood", Value: protocol.Text("Föhre")}, {Path: "Width", Value: width}, {Path: "total.time", Max: protocol.Int(6)},
		},
		Preferred: protocol.Instance{"window": protocol.Int(1), "window[1].Opens": protocol.Bool(true)},
	}}
}

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return strings.TrimSpace(string(data))
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := fixture(t, "version1.json")
	for name, text := range map[string]string{
		"version 1": clean, "written": WriteFile(version1(), nil), "BOM": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16LE": inUTF16(binary.LittleEndian, "\ufeff"+clean), "UTF-16BE": inUTF16(binary.BigEndian, "\ufeff"+clean),
		"UTF-16LE, no mark": inUTF16(binary.LittleEndian, clean), "UTF-16BE, no mark": inUTF16(binary.BigEndian, clean),
	} {
		if got, err := ReadFile([]byte(text)); err != nil || !reflect.DeepEqual(got, version1()) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestLinksOpen(t *testing.T) {
	link := fixture(t, "version1.link")
	for _, text := range []string{link, link + ").", WriteLink(version1())} {
		if got, err := ReadLink(text); err != nil || !reflect.DeepEqual(got, version1()) {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
}

func encoded(content string) string {
	return "1." + base64.RawURLEncoding.EncodeToString([]byte(content))
}

func TestRefusalsNameTheCause(t *testing.T) {
	link := fixture(t, "version1.link")
	for text, want := range map[string]error{
		"": ErrDamaged, "top": ErrDamaged, link[:len(link)-9]: ErrDamaged, "2.anything": ErrNewer,
		"1." + strings.Repeat("A", MaxLinkBytes): ErrTooLarge, encoded(strings.Repeat("[", 100_000)): ErrDamaged,
		encoded(`{"c":[],"p":[3,"a",1]}`): ErrDamaged, encoded(`{"c":[],"s":"soon"}`): ErrDate,
	} {
		if _, err := ReadLink(text); !errors.Is(err, want) {
			t.Errorf("link %.40q: got %v, want %v", text, err, want)
		}
	}
	for text, want := range map[string]error{
		"": ErrDamaged, `{"prodproc":1}`: ErrDamaged, `{"version":1}`: ErrDamaged, `{"version":2,"choices":7}`: ErrNewer,
		"{\n\"version\": 1,\n}": LineError(3), "{\n\"version\": \"1\"\n}": LineError(2),
		"{\"model\":\"F\xf6hre\"}": ErrEncoding, strings.Repeat(" ", MaxFileBytes+1): ErrTooLarge,
	} {
		if _, err := ReadFile([]byte(text)); !errors.Is(err, want) {
			t.Errorf("file %.40q: got %v, want %v", text, err, want)
		}
	}
}

func TestLongLinkKeepsTheChoicesAlone(t *testing.T) {
	large := version1()
	for i := range 1500 {
		large.Preferred["part["+strconv.Itoa(i)+"].Colour"] = protocol.Text("anthracite")
	}
	got, err := ReadLink(WriteLink(large))
	if err != nil || got.Preferred != nil || !reflect.DeepEqual(got.Choices, large.Choices) {
		t.Errorf("got %d proposed values and %v, %v", len(got.Preferred), got.Choices, err)
	}
}

// FuzzRead takes its input as a link, as a link's content and as a file. What is
// accepted must come back from a new link.
func FuzzRead(f *testing.F) {
	link := fixture(f, "version1.link")
	content, _ := base64.RawURLEncoding.DecodeString(link[2:])
	for _, seed := range []string{link, string(content), fixture(f, "version1.json"), inUTF16(binary.LittleEndian, fixture(f, "version1.json"))} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		check := func(read Configuration, err error) {
			if err != nil || len(text) > 1000 {
				return
			}
			again, err := ReadLink(WriteLink(read))
			if len(read.Preferred) == 0 {
				read.Preferred = nil
			}
			if err != nil || !reflect.DeepEqual(again, read) {
				t.Errorf("%+v came back as %+v, %v", read, again, err)
			}
		}
		check(ReadLink(text))
		check(ReadLink(encoded(text)))
		check(ReadFile([]byte(text)))
	})
}
