package present_test

import (
	"os"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func BenchmarkOutlineOfTheBuilding(b *testing.B) {
	text, err := os.ReadFile("../../../models/testdata/version1.building.json")
	if err != nil {
		b.Fatal(err)
	}
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	engine.Do(protocol.Request{Op: protocol.OpLoad, Model: text}, nil)
	office := engine.Do(protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: "StoryNum", Value: protocol.Int(3)}}, nil).State
	m, _ := model.Load(text, nil)
	for b.Loop() {
		present.Outline(verify.Evaluate(m, office.Proposal), office.Proposal, office.Choices, "en")
	}
}
