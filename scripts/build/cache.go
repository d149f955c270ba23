package main

import (
	"os"
	"path/filepath"
	"time"
)

const cacheLifetime = 7 * 24 * time.Hour

// cached returns what a slow step makes of an input. The step names itself and
// its settings. Results are shared by all of a user's checkouts, and a cache
// that cannot be written only costs time.
func cached(step string, input []byte, produce func() ([]byte, error)) ([]byte, error) {
	root, err := os.UserCacheDir()
	if err != nil {
		return produce()
	}
	folder := filepath.Join(root, "prodproc", "build")
	name := filepath.Join(folder, hash([]byte(step+hash(input))))
	if output, err := os.ReadFile(name); err == nil {
		return output, nil
	}
	output, err := produce()
	if err == nil {
		prune(folder)
		_ = writeFile(name, output)
	}
	return output, err
}

func prune(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > cacheLifetime {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}
