// Package measure gives benchmarks the processor time and peak memory of a peer's run and of our own.
// Processor time, unlike the clock's, hardly depends on what else the machine is doing.
package measure

import (
	"os/exec"
	"runtime/debug"
	"testing"
	"time"
)

// Usage is what a run cost. A figure that the system does not give is zero.
type Usage struct {
	// CPU is the processor time, user and system, of all threads.
	CPU time.Duration
	// Peak is the most resident memory, in bytes.
	Peak int64
}

// Megabytes is the peak in millions of bytes.
func (u Usage) Megabytes() float64 { return float64(u.Peak) / 1e6 }

// Peer prepares a command, and skips the test if its program is not installed.
func Peer(t testing.TB, program string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	return exec.CommandContext(t.Context(), program, args...)
}

// Child runs a command, and returns its standard output and its cost.
// On Linux a child inherits its parent's peak, so it is never less than what this process holds at the time.
func Child(cmd *exec.Cmd) ([]byte, Usage, error) {
	forgetPeak()
	output, err := cmd.Output()
	state := cmd.ProcessState
	if state == nil {
		return output, Usage{}, err
	}
	return output, Usage{CPU: state.UserTime() + state.SystemTime(), Peak: childPeak(state)}, err
}

// Self runs work, and returns what it cost this process, the garbage collector included.
func Self(work func()) Usage {
	forgetPeak()
	before := ownTime()
	work()
	return Usage{CPU: ownTime() - before, Peak: ownPeak()}
}

func forgetPeak() {
	debug.FreeOSMemory()
	resetPeak()
}
