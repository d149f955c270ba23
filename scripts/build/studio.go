package main

// addStudio adds the studio's page, scripts and WebAssembly.
func (s *site) addStudio() error {
	return nil
}
