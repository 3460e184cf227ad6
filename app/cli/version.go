package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is set by the Makefile. Without it the version is the one that the go command recorded.
var release string

func versionLine() string {
	var recorded string
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		recorded = info.Main.Version
	}
	return fmt.Sprintf("sluice %s (%s, %s/%s)", cmp.Or(release, recorded, "devel"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
