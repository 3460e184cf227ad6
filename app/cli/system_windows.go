package cli

import (
	"os"
	"syscall"
)

// errAddressInUse is WSAEADDRINUSE. Windows never returns syscall.EADDRINUSE.
const errAddressInUse = syscall.Errno(10048)

// takesEscapes reports whether a console obeys escape sequences, which the older ones print.
func takesEscapes(console *os.File) bool {
	const virtualTerminalProcessing = 0x4
	var mode uint32
	return syscall.GetConsoleMode(syscall.Handle(console.Fd()), &mode) == nil && mode&virtualTerminalProcessing != 0
}
