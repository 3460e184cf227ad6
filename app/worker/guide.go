package worker

import (
	"context"
	"time"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format"
)

const (
	atlasLimit = 10 * time.Second
	// wholeNodes is the largest graph that is drawn whole, and nearNodes how much of a larger one is.
	wholeNodes = 80
	nearNodes  = 20
)

// A Session is what a worker keeps from one job to the next. The zero value is ready to use.
type Session struct {
	atlas      *engine.Atlas
	generation int
}

func (r run) guide(ctx context.Context) (work.Reply, error) {
	s, at := r.session, r.Position
	if s.atlas == nil || s.generation != at.Generation {
		ctx, cancel := context.WithTimeout(ctx, atlasLimit)
		defer cancel()
		s.atlas = nil // frees its memory for the next
		atlas, err := engine.NewAtlas(ctx, r.Net, r.options)
		if err != nil {
			return work.Reply{}, err
		}
		s.atlas, s.generation = atlas, at.Generation
	}
	guidance := &work.Guidance{Outlook: s.atlas.Outlook(at.Marking)}
	if at.Centre != nil {
		if guidance.Graph = s.atlas.Picture(at.Centre, wholeNodes); !guidance.Graph.Whole {
			guidance.Graph = s.atlas.Picture(at.Centre, nearNodes)
		}
	}
	return work.Reply{Guidance: guidance}, nil
}

func (r run) exportGraph() (work.Reply, error) {
	data, err := format.WriteGraph(r.File.Name, r.Graph)
	return work.Reply{File: &work.File{Name: r.File.Name, Data: data}}, err
}
