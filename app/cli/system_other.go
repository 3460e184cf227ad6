//go:build !windows

package cli

import (
	"os"
	"syscall"
)

const errAddressInUse = syscall.EADDRINUSE

func takesEscapes(*os.File) bool { return true }
