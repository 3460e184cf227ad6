// Package engine answers questions about a Petri net: what it is, whether it can
// deadlock, which siphons are to blame, and which monitors make it live.
//
// Read a net with package format, or build one with package petri. Then start with
// [Describe], [Analyze] and [Control]. The packages below this one do the work, for
// programs that need more than a report.
//
// A report marshals to the JSON that the sluice command prints, and names nodes by id.
// Nothing here opens a file or prints. A cancelled context, a deadline or a memory
// limit is no error: the report then holds what was found, with "unknown" for the rest.
package engine

import (
	"github.com/sluice-petri/sluice/engine/reach"
)

// Options bounds a job and follows it. The zero value is ready to use.
type Options struct {
	// MemoryLimit is the most bytes that a state space may take; 0 means 2 GiB.
	MemoryLimit int64
	// Search fixes how Analyze and States find the markings; empty has the engine choose.
	Search Search
	// SiphonLimit is the most siphons that are listed, and likewise semiflows and traps; 0 means 10,000.
	SiphonLimit int
	// Progress, if set, is called now and then from the goroutine that started the job.
	Progress func(Progress)
	// Improved, if set, is given each better supervisor, already checked, while Control searches on.
	Improved func(*Supervisor)
}

// Progress tells how far a job has come.
type Progress struct {
	// Stage is what is going on, such as "Listing markings".
	Stage string `json:"stage"`
	// Done counts the stage's markings, siphons or steps so far.
	Done int64 `json:"done"`
}

// searchLimits returns the limits of a state-space search that reports as the given stage.
func (o Options) searchLimits(stage string) reach.Limits {
	limits := reach.Limits{Memory: o.MemoryLimit}
	if o.Progress != nil {
		limits.Progress = func(markings int64) { o.Progress(Progress{Stage: stage, Done: markings}) }
	}
	return limits
}
