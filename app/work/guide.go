package work

import (
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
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
