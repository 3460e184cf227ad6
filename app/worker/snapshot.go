package worker

import (
	"context"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

func (r run) snapshot(ctx context.Context) (work.Reply, error) {
	s, err := snapshot.Read(r.File.Data)
	if err != nil {
		return work.Reply{}, err
	}
	ctx, cancel := r.limit(ctx, quickLimit)
	defer cancel()
	report, err := snapshot.Analyze(ctx, s, snapshot.Options{MaxMarkings: 50_000, KeepGraph: work.MostDrawnMarkings})
	if err == nil {
		// The page has its own reduction, and this list can be very long.
		report.Grants = nil
	}
	return work.Reply{Snapshot: report}, err
}
