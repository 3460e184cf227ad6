package cli

import (
	"strings"
	"testing"
)

func TestVersionIsTheReleaseIfThereIsOne(t *testing.T) {
	t.Cleanup(func() { release = "" })
	for _, c := range []struct{ release, want string }{{"", "sluice devel (go"}, {"v1.2.3", "sluice v1.2.3 (go"}} {
		release = c.release
		if o := sluice("--version"); o.status != exitAnswer || !strings.HasPrefix(o.stdout, c.want) {
			t.Errorf("got %+v; want %q", o, c.want)
		}
	}
}
