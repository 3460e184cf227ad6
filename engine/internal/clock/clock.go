// Package clock tells a long loop when to stop.
package clock

import (
	"context"
	"time"
)

// Err returns why work under ctx must stop, or nil. It reads the time itself
// because in a Web Worker no timer fires while a loop is busy, so ctx.Err stays nil there.
func Err(ctx context.Context) error {
	if deadline, ok := ctx.Deadline(); ok && !time.Now().Before(deadline) {
		return context.DeadlineExceeded
	}
	return ctx.Err()
}

// Share gives a stage part of the time that ctx has left, and keeps the rest for later ones.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return ctx, func() {}
}
