package model

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/protocol"
)

const schemaFile = "../../../models/schema/model.schema.json"

func validator(t *testing.T) func(model []byte) error {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	return func(model []byte) error {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(model))
		if err != nil {
			t.Fatal(err)
		}
		return schema.Validate(value)
	}
}

func TestTheSchemaHasTheLoadersKeys(t *testing.T) {
	schema, _ := jsontree.Parse(string(readFile(t, schemaFile)), func() {})
	shape := map[string]bool{}
	for _, form := range formNames {
		known, _ := shapeKeys(protocol.Form(form))
		for _, name := range known.names {
			shape[name] = true
		}
	}
	for name, known := range map[string]keys{
		"": modelKeys, "product": productKeys, "node": nodeKeys, "edge": edgeKeys, "cardDomain": cardKeys, "variable": variableKeys,
		"option": optionKeys, "process": processKeys, "resource": resourceKeys, "activity": activityKeys, "effect": effectKeys,
		"ruleObject": ruleKeys, "group": groupKeys, "calendar": calendarKeys, "camera": cameraKeys, "repeat": repeatKeys,
		"grid": gridKeys, "axis": axisKeys, "charge": chargeKeys, "seller": sellerKeys, "booking": bookingKeys, "setup": setupKeys,
		"shape": {names: slices.Collect(maps.Keys(shape))},
	} {
		definition := schema
		if name != "" {
			definition = schema.Get("definitions").Get(name)
		}
		var got []string
		for _, property := range definition.Get("properties").Children() {
			got = append(got, property.Key)
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(known.names))) {
			t.Errorf("%q has %v in the schema, and %v in the loader", name, got, known.names)
		}
	}
}

func TestTheSchemaAndTheLoaderAcceptTheModels(t *testing.T) {
	validate := validator(t)
	files, _ := filepath.Glob("../../../models/*.json")
	for _, file := range append(files, "testdata/version1.json", "testdata/catalogue.json") {
		data := readFile(t, file)
		if _, diagnostics := Load(data, nil); diagnostics != nil {
			t.Errorf("%s: %v", file, diagnostics)
		}
		if err := validate(data); err != nil {
			t.Errorf("%s: %v", file, err)
		}
	}
}

func eachValue(v *jsontree.Value, visit func(*jsontree.Value)) {
	for _, child := range v.Children() {
		visit(child)
		eachValue(child, visit)
	}
}

// Each value of a model in turn is replaced and each key misspelt. The schema
// may never refuse what loads, and must see every value of the wrong JSON type.
func TestTheSchemaAgreesWithTheLoaderOnDamagedModels(t *testing.T) {
	for _, file := range []string{"testdata/version1.json", "testdata/catalogue.json"} {
		damage(t, validator(t), string(readFile(t, file)))
	}
}

func damage(t *testing.T, validate func([]byte) error, source string) {
	root, _ := jsontree.Parse(source, func() {})
	compare := func(start, end int, replacement string) {
		damaged := []byte(source[:start] + replacement + source[end:])
		m, diagnostics := Load(damaged, nil)
		misshapen := slices.ContainsFunc(diagnostics, func(d protocol.Diagnostic) bool {
			return strings.Contains(d.Message, " has no key ") || strings.Contains(d.Message, " must be ") && strings.Contains(d.Message, ", not ")
		})
		if err := validate(damaged); m != nil && err != nil || misshapen && err == nil {
			t.Errorf("with %s for %s, the loader says %v and the schema %v", replacement, source[start:end], diagnostics, err)
		}
	}
	eachValue(root, func(v *jsontree.Value) {
		for _, replacement := range []string{`null`, `2`, `"x"`, `[]`, `{}`} {
			compare(v.Start, v.End, replacement)
		}
		if v.KeyEnd > 0 && v.Key != "form" { // The schema does not tie a shape's keys to its form.
			compare(v.KeyStart, v.KeyEnd, `"other"`)
			compare(v.KeyStart, v.KeyEnd, `"x-other"`)
		}
	})
}
