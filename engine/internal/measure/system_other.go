//go:build !linux

package measure

import (
	"os"
	"time"
)

var started = time.Now()

// ownTime stands the clock in for processor time.
func ownTime() time.Duration { return time.Since(started) }

func resetPeak() {}

func ownPeak() int64 { return 0 }

func childPeak(*os.ProcessState) int64 { return 0 }
