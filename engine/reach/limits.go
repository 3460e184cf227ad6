package reach

import (
	"context"
	"errors"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// DefaultMemory is the memory limit, in bytes, where none is given.
const DefaultMemory = 2 << 30

// Limits bounds a search and follows it. The zero value is ready to use.
type Limits struct {
	// Memory is the most bytes that the markings and the passes over them may take.
	Memory int64
	// Markings, if above 0, stops the search once it has found more than that many.
	Markings int64
	// Progress, if set, is told the number of markings found, up to ten times a second.
	Progress func(markings int64)
}

// The limits that a search can hit, besides those of its context.
var (
	ErrMemory  = errors.New("the memory limit was reached")
	ErrEffort  = errors.New("there are too many markings to be worth listing")
	ErrTooMany = errors.New("there are more markings than a search can number")
)

// An OverflowError stops a search when a reachable count does not fit in an int64.
type OverflowError struct {
	// Cause names the transition and the place.
	Cause error
}

// Error gives the cause.
func (e *OverflowError) Error() string { return e.Cause.Error() }

const (
	// pollEvery is the work, in operations on a word, between two looks at the clock.
	pollEvery     = 1 << 18
	progressEvery = 100 * time.Millisecond
)

// A budget is the time and memory that a search has left.
type budget struct {
	ctx      context.Context
	bytes    int64
	work     int
	progress func()
	reported time.Time
}

// reserve accounts for memory that is about to be allocated.
func (b *budget) reserve(bytes int64) error {
	if bytes > b.bytes {
		return ErrMemory
	}
	b.bytes -= bytes
	return nil
}

func (b *budget) release(bytes int64) { b.bytes += bytes }

// spend accounts for work, and returns an error once the search must stop.
func (b *budget) spend(work int) error {
	if b.work -= work; b.work > 0 {
		return nil
	}
	return b.poll()
}

func (b *budget) poll() error {
	b.work = pollEvery
	if b.progress != nil && time.Since(b.reported) >= progressEvery {
		b.reported = time.Now()
		b.progress()
	}
	return clock.Err(b.ctx)
}
