package publish

import (
	"encoding/base64"
	"testing"
)

func TestFillKeepsTextAsText(t *testing.T) {
	page := Page{
		options: Options{Language: `de" onload="x`, IdleSeconds: 90},
		model:   []byte("</script>"),
		title:   "</title>@@model@@",
		frame:   "<p>@@title@@</p>",
	}
	got := page.Fill(`<html lang="@@language@@"><title>@@title@@</title>@@frame@@ @@idle@@ <script>@@model@@</script>`)
	want := `<html lang="de&#34; onload=&#34;x"><title>&lt;/title&gt;@@model@@</title><p>@@title@@</p> 90 <script>PC9zY3JpcHQ+</script>`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestImagesGoAsDataURLs(t *testing.T) {
	page := Page{}.WithImages(map[string][]byte{"oak/Grain.SVG?v=2": []byte("<svg/>")})
	got, err := base64.StdEncoding.DecodeString(page.Fill("@@images@@"))
	if want := `{"oak/Grain.SVG?v=2":"data:image/svg+xml;base64,PHN2Zy8+"}`; err != nil || string(got) != want {
		t.Errorf("got  %s (%v)\nwant %s", got, err, want)
	}
}
