package editor

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

type testKeeper struct {
	shared, session *library.Memory
	fragment        string
}

func newKeeper(shared *library.Memory) testKeeper {
	return testKeeper{shared: shared, session: &library.Memory{}}
}

func (k *testKeeper) Storage() (shared, tab library.Storage) { return k.shared, k.session }
func (k *testKeeper) Address() (page, fragment string)       { return "page", k.fragment }
func (k *testKeeper) DropFragment()                          { k.fragment = "" }
func (k *testKeeper) CopyLink(_ string, copied func())       { copied() }

func (s screen) reload() screen     { return startWith(s.t, s.testKeeper) }
func (s screen) anotherTab() screen { return startWith(s.t, newKeeper(s.shared)) }

func (s screen) expectShelved(want ...string) {
	s.t.Helper()
	var names []string
	for _, record := range s.kept.library.List() {
		names = append(names, record.Name)
	}
	if slices.Sort(names); !slices.Equal(names, want) {
		s.t.Errorf("the library holds %q, not %q", names, want)
	}
}

func TestAReloadReopensWhatThatTabHad(t *testing.T) {
	s := start(t).reload()
	s.expect("Can deadlock")
	s.expectShelved()
	s.press("Make it live")
	s.settle()
	other := s.anotherTab()
	other.newNet()
	other.doc.AddPlace(petri.Point{})
	for _, tab := range []screen{s, other} {
		// In JSON an empty list and none are alike, as they are after any trip to the worker.
		got, _ := json.Marshal(tab.reload().doc.Net())
		if want, _ := json.Marshal(tab.doc.Net()); string(got) != string(want) {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestASnapshotIsKept(t *testing.T) {
	s := start(t)
	s.showSnapshot()
	s.page.Render()
	s.press("Remove P4")
	again := s.reload()
	if !again.onSnapshot || string(again.snapshot.Bytes()) != string(s.snapshot.Bytes()) || again.empty() {
		t.Errorf("reopened %s", again.snapshot.Bytes())
	}
	again.expectShelved("han")
}

func TestTabsFollowEachOtherOrPart(t *testing.T) {
	a := start(t)
	a.doc.RenameNet("cell")
	b := a.anotherTab()
	b.doc.SetTokens("p1", 2)
	a.StorageChanged()
	a.settle()
	if a.doc.Net().Places[0].Tokens != 2 {
		t.Error("the other tab's edit was not followed")
	}
	a.expectShelved("cell")

	a.doc.SetTokens("p1", 3)
	b.StorageChanged()
	b.doc.SetTokens("p1", 4)
	b.settle()
	b.expect("Both versions are in My nets")
	b.expectShelved("cell", "cell (copy)")
	if a.reload().doc.Net().Places[0].Tokens != 3 || b.reload().doc.Net().Places[0].Tokens != 4 {
		t.Error("an edit was lost")
	}
}

func TestMyNets(t *testing.T) {
	s := start(t)
	s.doc.RenameNet("a")
	s.press("My nets")
	s.press("Duplicate a")
	s.press("Rename a (copy)")
	s.named("New name").Send(view.Event{Type: "change", Value: "b"})
	s.press("Delete a")
	s.expectShelved("b")
	s.press("Undo delete")
	s.expectShelved("a", "b")
	s.press("b")
	s.settle()
	if s.doc.Net().Name != "b" || s.empty() {
		t.Errorf("opened %+v", s.doc.Net())
	}

	s.shared.Refusal = library.ErrFull
	s.doc.RenameNet("c")
	s.page.Render()
	s.press("Make room")
	if len(s.Unsaved()) != 1 {
		t.Error("the failed save is not offered")
	}
	s.shared.Refusal = nil
	s.press("Delete a")
	s.expectShelved("c")
}
