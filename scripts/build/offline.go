package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
)

// addServiceWorker adds the script that keeps the files added so far for use
// offline. It holds their hashes, so a new release is a new script.
func (s *site) addServiceWorker() error {
	integrity := map[string]string{}
	for name, content := range s.files {
		sum := sha256.Sum256(content)
		integrity[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
	}
	script, err := bundle("web/site/service-worker.js", constants{
		"RELEASE":       hash(fmt.Append(nil, integrity))[:12], // fmt sorts a map's keys.
		"RELEASE_FILES": integrity,
	})
	s.add("service-worker.js", script)
	return err
}
