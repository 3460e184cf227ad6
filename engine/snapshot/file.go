package snapshot

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/sluice-petri/sluice/engine/internal/wording"
)

const (
	version  = "1"
	maxBytes = 16 << 20
)

// Read reads a snapshot's JSON. An error in a cell is a Fault.
func Read(data []byte) (*Snapshot, error) {
	tables, err := ReadTables(data)
	if err != nil {
		return nil, err
	}
	s, faults := tables.Snapshot()
	if faults != nil {
		return nil, faults[0]
	}
	return s, nil
}

// ReadTables reads a snapshot's JSON, and checks its shape but not its cells.
// Processes and resources without names are called P1, P2, … and R1, R2, ….
func ReadTables(data []byte) (*Tables, error) {
	keys, err := readObject(data)
	if err != nil {
		return nil, err
	}
	if given, has := keys["version"]; has && strings.TrimSuffix(cellText(given), ".0") != version {
		return nil, fmt.Errorf("the snapshot has version %s, and this Sluice reads only version %s", wording.Brief(string(given)), version)
	}
	for _, table := range []Table{Available, Allocation, Request} {
		if keys[table] == nil {
			return nil, fmt.Errorf(`the key %q is missing; a snapshot needs "available", "allocation" and "request"`, table)
		}
	}
	lists := map[Table][]json.RawMessage{}
	for _, table := range []Table{Processes, Resources, Available, Allocation, Request} {
		if keys[table] != nil {
			if lists[table], err = readList(string(table), keys[table]); err != nil {
				return nil, err
			}
		}
	}
	t := &Tables{Processes: namesOr(lists[Processes], "P", len(lists[Allocation])), Resources: namesOr(lists[Resources], "R", len(lists[Available]))}
	if err := CheckSize(len(t.Processes), len(t.Resources)); err != nil {
		return nil, err
	}
	if t.Available, err = t.readRow(Available, 0, lists[Available]); err != nil {
		return nil, err
	}
	if t.Allocation, err = t.readRows(Allocation, lists[Allocation]); err != nil {
		return nil, err
	}
	if t.Request, err = t.readRows(Request, lists[Request]); err != nil {
		return nil, err
	}
	return t, nil
}

// decode returns the text as UTF-8. JSON starts with ASCII, so a zero byte gives UTF-16 away.
func decode(data []byte) (text []byte, err error) {
	switch {
	case len(data) > maxBytes:
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", maxBytes>>20)
	case len(data) < 2:
	case data[0] == 0 || data[0] == 0xFE && data[1] == 0xFF:
		data, err = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case data[1] == 0 || data[0] == 0xFF && data[1] == 0xFE:
		data, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	if err != nil || !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("the text is neither UTF-8 nor UTF-16; save it as UTF-8")
	}
	return bytes.TrimLeft(data, "\uFEFF"), nil
}

func readObject(data []byte) (map[Table]json.RawMessage, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return nil, errors.New(`this is not a snapshot, which is a JSON object with "available", "allocation" and "request"`)
	}
	if syntax, bad := errors.AsType[*json.SyntaxError](json.Unmarshal(text, &struct{}{})); bad {
		return nil, fmt.Errorf("line %d: the JSON is not valid: %w", 1+bytes.Count(text[:max(syntax.Offset-1, 0)], []byte("\n")), syntax)
	}
	// Unmarshal would silently keep the last of two equal keys.
	keys, decoder := map[Table]json.RawMessage{}, json.NewDecoder(bytes.NewReader(text))
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	for decoder.More() {
		token, err := decoder.Token()
		var value json.RawMessage
		if err = errors.Join(err, decoder.Decode(&value)); err != nil {
			return nil, err
		}
		key := Table(strings.ToLower(fmt.Sprint(token)))
		if keys[key] != nil {
			return nil, fmt.Errorf("the key %q stands twice", wording.Brief(string(key)))
		}
		keys[key] = value
	}
	return keys, nil
}

func readList(where string, value json.RawMessage) ([]json.RawMessage, error) {
	var list []json.RawMessage
	if json.Unmarshal(value, &list) != nil || list == nil {
		return nil, fmt.Errorf("%s: %s is not a list in square brackets", where, wording.Brief(string(value)))
	}
	return list, nil
}

// cellText returns a string's content, and any other value as it is written.
func cellText(value json.RawMessage) string {
	var text string
	if value[0] == '"' && json.Unmarshal(value, &text) == nil {
		return strings.TrimSpace(text)
	}
	return string(value)
}

func namesOr(given []json.RawMessage, prefix string, count int) []string {
	var names []string
	for _, name := range given {
		names = append(names, cellText(name))
	}
	for i := 0; given == nil && i < count; i++ {
		names = append(names, prefix+strconv.Itoa(i+1))
	}
	return names
}

func (t *Tables) readRows(table Table, list []json.RawMessage) ([][]string, error) {
	if have, want := len(list), len(t.Processes); have < want {
		return nil, fmt.Errorf("%s, row %s: it is missing; the table needs a row for each process", table, label(t.Processes, have))
	} else if have > want {
		return nil, fmt.Errorf("%s, row %d: there is no process for it", table, want+1)
	}
	rows := make([][]string, len(list))
	for p, value := range list {
		cells, err := readList(fmt.Sprintf("%s, row %s", table, label(t.Processes, p)), value)
		if err != nil {
			return nil, err
		}
		if rows[p], err = t.readRow(table, p, cells); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (t *Tables) readRow(table Table, process int, cells []json.RawMessage) ([]string, error) {
	if have, want := len(cells), len(t.Resources); have < want {
		return nil, fmt.Errorf("%s: it is missing; the row needs a number for each resource", t.Name(Cell{table, process, have}))
	} else if have > want {
		return nil, fmt.Errorf("%s: there is no resource for it", t.Name(Cell{table, process, want}))
	}
	row := make([]string, len(cells))
	for r, cell := range cells {
		row[r] = cellText(cell)
	}
	return row, nil
}
