package link

import (
	"strings"
	"testing"
)

// sample was packed with zlib. Links like it are out in the world, so it must never be edited.
const (
	sample     = "v1.synIy82xs8lLLVHITLFVylOysylITE8Fc9JBnJzEZAivQEnfzkYfJAmkgOpBHJBeAA"
	samplePNML = `<pnml><net id="n"><page id="g"><place id="p"/></page></net></pnml>`
)

func TestLinksOpen(t *testing.T) {
	packed, err := Pack([]byte(samplePNML))
	if err != nil {
		t.Fatal(err)
	}
	for _, fragment := range []string{sample, packed} {
		if got, err := Unpack(fragment); string(got) != samplePNML {
			t.Errorf("%s: %q, %v", fragment, got, err)
		}
	}
}

func TestBadLinksAreRefused(t *testing.T) {
	for end := len(prefix); end < len(sample)-2; end++ {
		if _, err := Unpack(sample[:end]); err != errDamaged {
			t.Errorf("cut at %d: %v", end, err)
		}
	}
	if _, err := Unpack("v2.AAAA"); err == nil || !strings.Contains(err.Error(), "later version") {
		t.Error(err)
	}
	if _, err := Pack(make([]byte, maxUnpacked+1)); err == nil {
		t.Error("made a link that would not open")
	}
}
