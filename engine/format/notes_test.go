package format_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestNotesAreKeptAndDrawn(t *testing.T) {
	const stored = `<pnml><net id="n"><toolspecific tool="Sluice" version="1">
		<note id="note1" x="10" y="-2.5" text="a &lt;b&gt;&#10;c"/><note id="p" x="0" y="0" text="clash"/>
		</toolspecific><page id="g"><place id="p"/></page></net></pnml>`
	want := []petri.Note{{ID: "note1", Text: "a <b>\nc", At: petri.Point{X: 10, Y: -2.5}}, {ID: "note2", Text: "clash"}}
	data := []byte(stored)
	for range 2 {
		net, _, err := format.Read("n.pnml", data)
		if err != nil || !reflect.DeepEqual(net.Notes, want) {
			t.Fatalf("got %+v, %v", net, err)
		}
		if svg, _, _ := format.Write("n.svg", net); !strings.Contains(string(svg), ">a &lt;b&gt;</text>") {
			t.Errorf("the note is not in\n%s", svg)
		}
		data, _, _ = format.Write("n.pnml", net)
	}
}
