// Build writes the static site: the element, the catalogue, the studio and what
// makes them work offline. Run it from the root of the repository, through make.
//
// Each step adds files to a [site] in memory, which is written at the end. The
// slow steps run only when asked for, and keep their results by content.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/prodproc/prodproc/web/publish"
)

type options struct {
	out     string
	release bool
	debug   bool
	sizes   bool
	studio  bool
	engine  bool
	kiosk   string
	page    publish.Options
}

func main() {
	var o options
	flag.StringVar(&o.out, "out", "dist", "the `folder` to write")
	flag.BoolVar(&o.release, "release", false, "refuse a faulty model, and wait for the exact state of each first view")
	flag.BoolVar(&o.debug, "debug", false, "keep names for the profiler and line numbers for tracebacks in the WebAssembly")
	flag.BoolVar(&o.sizes, "sizes", false, "print the sizes, and fail if the element's download is over its budget")
	flag.BoolVar(&o.studio, "studio", true, "include the studio")
	flag.BoolVar(&o.engine, "engine", false, "write only the engine, for Node and for a Worker")
	flag.StringVar(&o.kiosk, "kiosk", "", "write only kiosk.html, for the model in this `file`")
	flag.IntVar(&o.page.IdleSeconds, "idle", 120, "`seconds` after which an idle kiosk starts over; 0 is never")
	flag.StringVar(&o.page.Language, "language", "en", "the kiosk's language `tag`")
	flag.Parse()
	if err := run(o); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(o options) error {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q", flag.Arg(0))
	}
	s := &site{release: o.release, debug: o.debug, files: map[string][]byte{}}
	if o.kiosk != "" {
		return s.writeKiosk(o.kiosk, o.page, o.out)
	}
	if o.engine {
		if err := s.addEngine(); err != nil {
			return err
		}
		return s.write(o.out)
	}
	built, err := s.addAll(o.studio)
	if err != nil {
		return err
	}
	if err := s.write(o.out); err != nil || !o.sizes {
		return err
	}
	return s.printSizes(os.Stdout, built)
}

func (s *site) addAll(studio bool) (*element, error) {
	built, err := s.addElement()
	if err != nil {
		return nil, err
	}
	if err := s.addCatalogue(built); err != nil {
		return nil, err
	}
	// The service worker keeps what has been added so far: all that a customer needs.
	if err := s.addServiceWorker(); err != nil {
		return nil, err
	}
	if err := s.addPackage(built); err != nil || !studio {
		return built, err
	}
	if err := s.addTemplates(built); err != nil {
		return nil, err
	}
	return built, s.addStudio()
}
