package snapshot

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Write returns the tables as JSON, a row a line. A cell that is no number is kept as a string.
func (t *Tables) Write() []byte {
	return fmt.Appendf(nil, `{
  "version": %s,
  "processes": %s,
  "resources": %s,
  "available": %s,
  "allocation": %s,
  "request": %s
}
`, version, writeList(t.Processes, quote), writeList(t.Resources, quote), writeList(t.Available, number), writeRows(t.Allocation), writeRows(t.Request))
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

func number(text string) string {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return strconv.FormatInt(n, 10)
	}
	return quote(text)
}

func writeList(cells []string, write func(string) string) string {
	written := make([]string, len(cells))
	for i, cell := range cells {
		written[i] = write(cell)
	}
	return "[" + strings.Join(written, ", ") + "]"
}

func writeRows(rows [][]string) string {
	written := make([]string, len(rows))
	for i, row := range rows {
		written[i] = "\n    " + writeList(row, number)
	}
	return "[" + strings.Join(written, ",") + "\n  ]"
}
