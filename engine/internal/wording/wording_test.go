package wording

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	names := strings.Fields("a b c d e")
	for _, c := range []struct{ got, want string }{
		{Counted(0, "step"), "0 steps"},
		{Counted(1, "step"), "1 step"},
		{Counted(1234567, "step"), "1,234,567 steps"},
		{Counted(-123456, "token"), "-123,456 tokens"},
		{All(nil), ""},
		{All(names), "a, b, c, d and e"},
		{Some(names[:1]), "a"},
		{Some(names[:4]), "a, b, c and d"},
		{Some(names), "a, b, c and 2 more"},
		{Brief("a" + strings.Repeat("机", 20)), "a" + strings.Repeat("机", 19) + "…"},
		{Stopped(nil), ""},
		{Stopped(fmt.Errorf("listing: %w", context.DeadlineExceeded)), "the time limit was reached"},
		{Stopped(errors.New("the memory limit was reached")), "the memory limit was reached"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
