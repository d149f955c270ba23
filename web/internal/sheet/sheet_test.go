package sheet

import (
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

func TestTextNeverRuns(t *testing.T) {
	for content, want := range map[string]string{
		"=1+1": `"'=1+1"`, "+a": `"'+a"`, "-a": `"'-a"`, "@a": `"'@a"`, "＝a": `"'＝a"`, " \t=a": "\"' \t=a\"",
		"a;=b": `"a;=b"`, "Frost: -5, +40": `"Frost: -5, +40"`, "a, -b": `"a, -b"`, "a-b = c": `"a-b = c"`, `2" pipe`: `"2"" pipe"`,
	} {
		if got := text(content); got != want {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}

func TestMaterialsFollowTheLanguage(t *testing.T) {
	price, _ := protocol.ParseNumber("-1234.5")
	outline := &protocol.Outline{Currency: "EUR", Materials: []protocol.Material{{Label: "Tür", SKU: "T-1", Quantity: protocol.Int(2), Amount: price}}}
	for language, want := range map[string]string{
		"en": `"Item","Details","Quantity","Unit","Price","Currency","Article no."` + "\r\n" + `"Tür",,2,,-1234.5,"EUR","T-1"`,
		"de": `"Position";"Ausführung";"Menge";"Einheit";"Preis";"Währung";"Artikelnr."` + "\r\n" + `"Tür";;2;;-1234,5;"EUR";"T-1"`,
	} {
		if got := Materials(outline, locale.For(language, "", nil)); got != "\ufeff"+want+"\r\n" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestScheduleHasDatesAndPhases(t *testing.T) {
	paint := protocol.Activity{Path: "process.F.P", Label: "Paint", Start: 1, End: 3, Uses: []protocol.Use{{Label: "Crew", Amount: protocol.Int(2)}}}
	schedule := &protocol.Schedule{Unit: "day", Activities: []protocol.Activity{
		{Path: "process.F", Label: "Finish", Start: 1, End: 3, Critical: true, Activities: []protocol.Activity{paint}},
	}}
	paint.StartDate, paint.EndDate = "2027-05-14T08:00", "2027-05-17T12:00"
	schedule.Activities[0].StartDate, schedule.Activities[0].EndDate = "2027-05-14", "2027-05-17"
	schedule.Activities[0].Activities[0] = paint
	want := "\ufeff" + `"Phase","Activity","Start","End","Duration","Unit","Decides the finish","Resources","Price","Path"` + "\r\n" +
		`,"Finish",2027-05-14,2027-05-17,2,"days","Yes",,,"process.F"` + "\r\n" +
		`"Finish","Paint",2027-05-14 08:00,2027-05-17 12:00,2,"days","No","Crew: 2",,"process.F.P"` + "\r\n"
	if got := Schedule(schedule, "day", true, locale.For("en", "", nil)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
