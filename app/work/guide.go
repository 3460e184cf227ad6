package work

import (
	"context"
	"time"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	atlasLimit = 10 * time.Second
	// wholeNodes is the largest graph that is drawn whole, and nearNodes how much of a larger one is.
	wholeNodes = 80
	nearNodes  = 20
)

// A Position is where the token game and the picture of the graph stand.
type Position struct {
	// Generation changes whenever the net does, so that the worker can keep its atlas until then.
	Generation int           `json:"generation"`
	Marking    petri.Marking `json:"marking"`
	// Centre is nil when no picture is wanted.
	Centre petri.Marking `json:"centre"`
}

// A Guidance answers a Position.
type Guidance struct {
	Outlook engine.Outlook `json:"outlook"`
	Graph   *figure.Graph  `json:"graph,omitempty"`
}

// A Session is what a worker keeps from one job to the next. The zero value is ready to use.
type Session struct {
	atlas      *engine.Atlas
	generation int
}

func (r run) guide(ctx context.Context) (Reply, error) {
	s, at := r.session, r.Position
	if s.atlas == nil || s.generation != at.Generation {
		ctx, cancel := context.WithTimeout(ctx, atlasLimit)
		defer cancel()
		s.atlas = nil // frees its memory for the next
		atlas, err := engine.NewAtlas(ctx, r.Net, r.options)
		if err != nil {
			return Reply{}, err
		}
		s.atlas, s.generation = atlas, at.Generation
	}
	guidance := &Guidance{Outlook: s.atlas.Outlook(at.Marking)}
	if at.Centre != nil {
		if guidance.Graph = s.atlas.Picture(at.Centre, wholeNodes); !guidance.Graph.Whole {
			guidance.Graph = s.atlas.Picture(at.Centre, nearNodes)
		}
	}
	return Reply{Guidance: guidance}, nil
}

func (r run) exportGraph() (Reply, error) {
	data, err := format.WriteGraph(r.File.Name, r.Graph)
	return Reply{File: &File{r.File.Name, data}}, err
}
