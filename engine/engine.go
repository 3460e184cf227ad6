// Package engine answers questions about a Petri net: what it is, whether it can
// deadlock, which siphons are to blame, and which monitors make it live.
//
// Each function takes a net and returns a report that marshals to the JSON of the
// command of the same name. Reports name nodes by id. Nothing here opens a file or
// prints. A cancelled context, a deadline or a memory limit is no error: the report
// then holds what was found, with "unknown" for the rest.
package engine

// Options bounds a job and follows it. The zero value is ready to use.
type Options struct {
	// MemoryLimit is the most bytes that a state space may take; 0 means 2 GiB.
	MemoryLimit int64
	// SiphonLimit is the most siphons that are listed; 0 means 10,000.
	SiphonLimit int
	// Progress, if set, is called now and then from the goroutine that started the job.
	Progress func(Progress)
}

// Progress tells how far a job has come.
type Progress struct {
	// Stage is what is going on, such as "Listing markings".
	Stage string `json:"stage"`
	// Done counts the stage's markings, siphons or steps so far.
	Done int64 `json:"done"`
}
