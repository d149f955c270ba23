package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestServesTheSiteAlone(t *testing.T) {
	folder := t.TempDir()
	files := fstest.MapFS{
		"outside.txt":        {Data: []byte("outside")},
		"dist/index.html":    {Data: []byte("<!doctype html>")},
		"dist/engine.wasm":   {Data: []byte("\x00asm")},
		"dist/.inventory":    {Data: []byte("index.html")},
		"dist/models/a.json": {Data: []byte("{}")},
	}
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../outside.txt", filepath.Join(folder, "dist", "link.txt")); err != nil {
		t.Fatal(err)
	}
	root, err := os.OpenRoot(filepath.Join(folder, "dist"))
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()

	for _, test := range []struct {
		method, address string
		status          int
		mediaType       string
	}{
		{"GET", "http://127.0.0.1:8080/", 200, "text/html; charset=utf-8"},
		{"GET", "http://localhost/index.html", 200, "text/html; charset=utf-8"},
		{"HEAD", "http://localhost/engine.wasm", 200, "application/wasm"},
		{"GET", "http://localhost/models/a.json", 200, "application/json"},
		{"GET", "http://localhost/models", 404, ""},
		{"GET", "http://localhost/models/", 404, ""},
		{"GET", "http://localhost/.inventory", 404, ""},
		{"GET", "http://localhost/../outside.txt", 404, ""},
		{"GET", "http://localhost/%2e%2e/outside.txt", 404, ""},
		{"GET", "http://localhost/link.txt", 404, ""},
		{"POST", "http://localhost/", 405, ""},
		{"GET", "http://shop.example/", 403, ""},
	} {
		answer := httptest.NewRecorder()
		handler(root).ServeHTTP(answer, httptest.NewRequest(test.method, test.address, nil))
		mediaType := answer.Header().Get("Content-Type")
		if answer.Code != test.status || answer.Code == http.StatusOK && mediaType != test.mediaType {
			t.Errorf("%s %s: %d %s, want %d %s", test.method, test.address, answer.Code, mediaType, test.status, test.mediaType)
		}
	}
}

func TestListensOnLoopbackAndAvoidsATakenPort(t *testing.T) {
	first, err := listen(0)
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	taken := first.Addr().(*net.TCPAddr)
	second, err := listen(taken.Port)
	if err != nil {
		t.Fatal(err)
	}
	defer second.Close()
	if got := second.Addr().(*net.TCPAddr); !got.IP.IsLoopback() || got.Port == taken.Port {
		t.Errorf("listening on %v while %v is taken", got, taken)
	}
}
