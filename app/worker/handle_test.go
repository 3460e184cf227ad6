package worker

import (
	"testing"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/format"
)

func TestTheEditorKnowsTheLimitOnFiles(t *testing.T) {
	if work.MaxFileBytes != format.MaxBytes {
		t.Errorf("the editor allows %d bytes, and the reader %d", work.MaxFileBytes, format.MaxBytes)
	}
}
