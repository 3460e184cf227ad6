package library

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// These are forms that released versions have stored. They must never be edited.
func TestStoredFormsStillOpen(t *testing.T) {
	shared := &Memory{texts: map[string]string{
		"sluice/record/a":   `{"v":1,"kind":"net","name":"Cell \u003c1\u003e","saved":1700000000000,"stamp":"s2","base":"s1"}` + "\n<pnml>\n</pnml>",
		"sluice/record/b":   `{"v":1,"kind":"snapshot","name":"han","saved":1600000000000,"stamp":"s3"}` + "\n{}",
		"sluice/bookmark/1": `{"net":"a","snapshot":"b","on_snapshot":true}`,
		"another program":   "x",
	}}
	l := New(shared, &Memory{})
	var got []string
	for _, r := range l.List() {
		got = append(got, fmt.Sprintf("%s|%s|%s|%d|%s|%v", r.ID, r.Kind, r.Name, r.Saved.Unix(), r.Body, r.Fault))
	}
	if !slices.Equal(got, []string{"a|net|Cell <1>|1700000000|<pnml>\n</pnml>|<nil>", "b|snapshot|han|1600000000|{}|<nil>"}) {
		t.Errorf("%q", got)
	}
	if b, _ := l.Bookmark(); b != (Bookmark{Net: "a", Snapshot: "b", OnSnapshot: true}) {
		t.Errorf("%+v", b)
	}
}

func TestALaterRecordIsNeverChanged(t *testing.T) {
	for _, text := range []string{`{"v":2,"name":{"en":"x"}}` + "\nnew", `{"v":1,"kind":"other","stamp":"s"}` + "\nnew"} {
		shared := &Memory{}
		l := New(shared, &Memory{})
		draft := l.NewDraft(Net)
		mustSave(t, draft, "old")
		id := draft.ID()
		shared.texts[id.key()] = text
		_, err := l.Delete(id)
		if !errors.Is(err, ErrLater) || l.Rename(id, "y") == nil || !mustSave(t, draft, "edited") || shared.texts[id.key()] != text {
			t.Errorf("%v: %q", err, shared.texts)
		}
	}
}

func mustSave(t *testing.T, d *Draft, body string) (copied bool) {
	t.Helper()
	copied, err := d.Save("name", body)
	if err != nil {
		t.Fatal(err)
	}
	return copied
}

func TestTwoSavesThatBothPassTheCheck(t *testing.T) {
	shared := &Memory{}
	l := New(shared, &Memory{})
	a := l.NewDraft(Net)
	mustSave(t, a, "first")
	first, _ := l.Get(a.ID())
	b := l.Resume(first)
	mustSave(t, a, "a")
	shared.texts[first.ID.key()] = first.text // b's process has not heard of a's save
	mustSave(t, b, "b")
	if _, news := a.Look(); news != Diverged {
		t.Errorf("news %d", news)
	}
}

// Each edit adds to the body, so an edit is kept exactly when some record begins with its body.
func TestNoRunOfTabsLosesAnEdit(t *testing.T) {
	for seed := range uint64(200) {
		random, l := rand.New(rand.NewPCG(seed, 0)), New(&Memory{}, &Memory{})
		first := l.NewDraft(Net)
		mustSave(t, first, "")
		record, _ := l.Get(first.ID())
		tabs, bodies := []*Draft{first, l.Resume(record), l.Resume(record)}, make([]string, 3)
		var edits []string
		for step := range 30 {
			i := random.IntN(len(tabs))
			if record, news := tabs[i].Look(); news == Ahead && random.IntN(3) > 0 {
				tabs[i], bodies[i] = l.Resume(record), record.Body
				continue
			}
			bodies[i] += fmt.Sprint(step, ";")
			mustSave(t, tabs[i], bodies[i])
			edits = append(edits, bodies[i])
		}
		records := l.List()
		for _, edit := range edits {
			if !slices.ContainsFunc(records, func(r Record) bool { return r.Body[:min(len(edit), len(r.Body))] == edit }) {
				t.Fatalf("seed %d lost %q", seed, edit)
			}
		}
	}
}
