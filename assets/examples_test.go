package assets_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/engine/format"
)

func TestExamplesOpen(t *testing.T) {
	var files []string
	for _, example := range assets.Examples() {
		files = append(files, strings.TrimSuffix(example.File, ".pnml"))
		net, warnings, err := format.Read(example.File, example.Data())
		if err != nil || len(warnings) > 0 {
			t.Fatal(err, warnings)
		}
		if net.Name != example.Title || net.Drawn() {
			t.Errorf("%s: name %q, drawn %v; want %q and no drawing", example.File, net.Name, net.Drawn(), example.Title)
		}
	}
	if want := []string{"uzam", "ezpeleta", "ezpeleta-3", "zhu", "xu-small", "xu-cell", "yan-cell"}; !reflect.DeepEqual(files, want) {
		t.Errorf("examples are %v, want %v", files, want)
	}
}
