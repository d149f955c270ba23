// Serve shows the built site on this computer. It listens on loopback, and
// gives out the files of dist/ and nothing else.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func main() {
	port := flag.Int("port", 8080, "the port to try first; if it is taken, or 0, any free one")
	flag.Parse()
	if err := run(*port); err != nil {
		fmt.Fprintln(os.Stderr, "serve:", err)
		os.Exit(1)
	}
}

func run(port int) error {
	root, err := os.OpenRoot("dist")
	if err != nil {
		return fmt.Errorf("%w; `make dist` writes it", err)
	}
	listener, err := listen(port)
	if err != nil {
		return err
	}
	fmt.Printf("ProdProc is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	server := http.Server{Handler: handler(root), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}

func listen(port int) (net.Listener, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if port != 0 && errors.Is(err, syscall.EADDRINUSE) {
		return listen(0)
	}
	return listener, err
}

// handler serves the plain files under a root, which no link can lead out of.
func handler(root *os.Root) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case !isLoopback(r.Host):
			// Any site can point a name of its own at 127.0.0.1, and then read what answers.
			http.Error(w, "This server answers to 127.0.0.1 and localhost.", http.StatusForbidden)
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "This server only gives out files.", http.StatusMethodNotAllowed)
		case !serveFile(w, r, root):
			http.NotFound(w, r)
		}
	})
}

func isLoopback(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}

var mediaTypes = map[string]string{".mjs": "text/javascript", ".webmanifest": "application/manifest+json"}

func serveFile(w http.ResponseWriter, r *http.Request, root *os.Root) bool {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	if !fs.ValidPath(name) || strings.Contains("/"+name, "/.") {
		return false
	}
	file, err := root.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if mediaType, known := mediaTypes[path.Ext(name)]; known {
		w.Header().Set("Content-Type", mediaType)
	}
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	http.ServeContent(w, r, name, info.ModTime(), file)
	return true
}
