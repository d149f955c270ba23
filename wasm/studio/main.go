//go:build js && wasm

// The studio's WebAssembly: the tools for those who write models. Customers
// never download it. A message's kind is the number that its reply repeats.
package main

import (
	"github.com/prodproc/prodproc/wasm/internal/bridge"
	"github.com/prodproc/prodproc/web/studio"
)

func main() {
	bridge.Serve(func(number string, request []byte) {
		bridge.Post(number, studio.Serve(request))
	})
}
