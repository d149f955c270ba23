package present

import "testing"

func TestLabelsStandOnTheirOwn(t *testing.T) {
	m := shed(t, "")
	for path, want := range map[string]string{
		"":                              "Shed",
		"Width":                         "Breite",
		"`a.b`":                         "A.b",
		"windows":                       "Fenster",
		"windows[1]":                    "Fenster 1",
		"windows.Opens":                 "Fenster 1 › Opens",
		"windows[2].Opens":              "Fenster 2 › Opens",
		"first_loft.above":              "Loft 1 › Above",
		"first_loft.above.above.Height": "Loft 3 › Height",
		"process.Frame.Crew":            "Frame › Crew",
		"process.Paint":                 "Paint",
		"process.Paint[2].start":        "Paint 2 › Beginn",
		"process.Glaze[windows[2]].end": "Glaze: Fenster 2 › Ende",
		"process.Glaze[windows[1]]":     "Glaze: Fenster 1",
		"total.price":                   "Gesamtpreis",
	} {
		if got := Label(m, path, "de"); got != want {
			t.Errorf("%q: got %q, want %q", path, got, want)
		}
	}
}

func FuzzLabel(f *testing.F) {
	m := shed(f, "")
	for _, path := range []string{"Depth", "Width.x", "windows[", "]", "`", "..", "[2]", "total", "total.x", "process.start", "process.Frame[]x"} {
		f.Add(path)
	}
	f.Fuzz(func(t *testing.T, path string) {
		if Label(m, path, "en") == "" {
			t.Errorf("%q has no label", path)
		}
	})
}

func TestNamesBecomeWords(t *testing.T) {
	for name, want := range map[string]string{
		"first_story": "First story", "StoryNum": "Story num", "HVACUnit": "HVAC unit", "hasABS": "Has ABS",
		"größe": "Größe", "v2": "V2", "_": "_", "iPhone case": "iPhone case", "CONFIG_X86": "CONFIG X86",
		"MwSt": "MwSt", "USt": "USt", "kWh": "kWh", "XPos": "X pos",
	} {
		if got := humanize(name); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
