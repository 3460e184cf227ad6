package work

import (
	"context"

	"github.com/sluice-petri/sluice/engine/snapshot"
)

// MostDrawnMarkings is the largest marking graph of a snapshot that is sent to be drawn.
const MostDrawnMarkings = 300

func (r run) snapshot(ctx context.Context) (Reply, error) {
	s, err := snapshot.Read(r.File.Data)
	if err != nil {
		return Reply{}, err
	}
	ctx, cancel := r.limit(ctx, quickLimit)
	defer cancel()
	report, err := snapshot.Analyze(ctx, s, snapshot.Options{MaxMarkings: 50_000, KeepGraph: MostDrawnMarkings})
	if err == nil {
		// The page has its own reduction, and this list can be very long.
		report.Grants = nil
	}
	return Reply{Snapshot: report}, err
}
