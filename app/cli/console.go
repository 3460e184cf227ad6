package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/engine"
)

// A console is a command's way to its user. Whatever may hold a user's text goes
// through it, and so through printable.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	json           bool
	// terminal is true when stderr can show progress.
	terminal bool
	// progressShown is when the progress line was written, or zero when there is none.
	progressShown time.Time
}

func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile || os.Getenv("TERM") == "dumb" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && takesEscapes(file)
}

// note writes one line to standard error.
func (c *console) note(format string, args ...any) {
	c.clearProgress()
	fmt.Fprintln(c.stderr, printable(fmt.Sprintf(format, args...)))
}

func (c *console) warn(warnings []string) {
	for _, warning := range warnings {
		c.note("warning: %s", warning)
	}
}

// report writes the answer to standard output: as JSON, or as the page that text fills.
func (c *console) report(answer any, text func(*page)) error {
	c.clearProgress()
	var out bytes.Buffer
	if c.json {
		encoder := json.NewEncoder(&out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(answer); err != nil {
			return err
		}
		_, err := c.stdout.Write(printableJSON(out.Bytes()))
		return err
	}
	p := newPage(&out)
	text(p)
	p.table.Flush()
	_, err := out.WriteTo(c.stdout)
	return err
}

// following returns o with its progress shown on the terminal, if there is one.
func (c *console) following(o engine.Options) engine.Options {
	const interval = 100 * time.Millisecond
	started := time.Now()
	if !c.terminal {
		return o
	}
	show := func(line string) {
		c.progressShown = time.Now()
		fmt.Fprintf(c.stderr, "\r%s\x1b[K", printable(line))
	}
	// Once there is a supervisor, it matters more than the stage.
	improved := false
	o.Progress = func(p engine.Progress) {
		if !improved && time.Since(started) >= interval && time.Since(c.progressShown) >= interval {
			show(p.Stage + ": " + count(p.Done).Grouped() + " (Ctrl-C stops)")
		}
	}
	o.Improved = func(s *engine.Supervisor) {
		improved = true
		show(fmt.Sprintf("%s so far, %s; lower bound %d (Ctrl-C keeps them)",
			count(len(s.Monitors)).Of("monitor"), count(s.Arcs).Of("arc"), s.LowerBound))
	}
	return o
}

func (c *console) clearProgress() {
	if !c.progressShown.IsZero() {
		c.progressShown = time.Time{}
		fmt.Fprint(c.stderr, "\r\x1b[K")
	}
}

// steers reports whether r could move the cursor, start an escape sequence or reorder a line.
func steers(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// printable writes such characters, and bytes that are not UTF-8, as Go escapes.
func printable(text string) string {
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if steers(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(text[:size])
			safe.WriteString(quoted[1 : len(quoted)-1])
		} else {
			safe.WriteString(text[:size])
		}
		text = text[size:]
	}
	return safe.String()
}

// printableJSON escapes those of them that encoding/json lets through. The value stays the same.
func printableJSON(encoded []byte) []byte {
	safe := make([]byte, 0, len(encoded))
	for _, r := range string(encoded) {
		if r == '\n' || !steers(r) {
			safe = utf8.AppendRune(safe, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			safe = fmt.Appendf(safe, `\u%04x`, unit)
		}
	}
	return safe
}
