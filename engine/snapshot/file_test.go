package snapshot

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func sample(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/version-1.json")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEveryFormOfVersionOneReadsAlike(t *testing.T) {
	want := sample(t)
	forms := [][]byte{want, append([]byte("\uFEFF"), want...), bytes.Replace(want, []byte(`"version": 1,`), nil, 1)}
	for _, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, _ := unicode.UTF16(order, mark).NewEncoder().Bytes(want)
			forms = append(forms, wide)
		}
	}
	for i, form := range forms {
		if tables, err := ReadTables(form); err != nil || !bytes.Equal(tables.Write(), want) {
			t.Errorf("form %d: got %v, %v", i, tables, err)
		}
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for _, c := range [][3]string{
		{"[0, 1, 1]", "[0, 1]", "request, row P2, column R3: it is missing"},
		{"[0, 1, 1]", "[0, 1, 1, 1]", "request, row P2, column 4: there is no resource"},
		{"[0, 1, 1],", "", "request, row P4: it is missing"},
		{"[0, 1, 1]", "7", "request, row P2: 7 is not a list"},
		{"[1, 1, 0]", "[1, -1, 0]", "allocation, row P2, column R2: -1 is negative"},
		{"[0, 0, 0]", "[0, 1.5, 0]", `available, column R2: "1.5" is not a whole`},
		{"[0, 0, 0]", "[0, null, 0]", `available, column R2: "null" is not a whole`},
		{"[0, 0, 0]", "[9223372036854775808, 0, 0]", "column R1: 9223372036854775808 is more than"},
		{"[0, 0, 0]", "[9223372036854775807, 0, 0]", "allocation, row P1, column R1: the units of this resource add up"},
		{"[0, 1, 1]", "[0, 2, 1]", "request, row P2, column R2: P2 holds 1 and asks for 2 more, but R2 has only 2"},
		{`"P3"`, `"P1"`, `name of process 3: "P1" is used twice`},
		{`"version": 1`, `"version": 2`, "version 2"},
		{`"version": 1`, `"request": []`, `"request" stands twice`},
		{`"request"`, `"requests"`, `"request" is missing`},
		{"[1, 1, 0],", "[1, 1, 0]", "line 9: the JSON is not valid"},
		{`"R1"`, `"R1"` + strings.Repeat(`,"R"`, maxResources), "too large"},
	} {
		if _, err := Read(bytes.Replace(sample(t), []byte(c[0]), []byte(c[1]), 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample(f))
	f.Add([]byte(`{"available":[2,"1"],"allocation":[[0,1.0]],"request":[[2,1]]}`))
	f.Add([]byte(`{"available":[],"allocation":[],"request":[]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		tables, err := ReadTables(data)
		if err != nil {
			return
		}
		s, _ := tables.Snapshot()
		if again, _ := Read(tables.Write()); !reflect.DeepEqual(s, again) {
			t.Fatalf("%v came back as %v", s, again)
		}
		if s != nil {
			analyze(t, s, Options{MaxMarkings: 200})
		}
	})
}
