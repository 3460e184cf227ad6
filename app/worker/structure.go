package worker

import (
	"context"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
)

// quickSets is the length of a list of semiflows or traps, unless the user asks for more.
const quickSets = 1000

// structure sends each part as it is found, the cheap ones first.
func (r run) structure(ctx context.Context) (work.Reply, error) {
	if !r.Thorough {
		r.options.SiphonLimit = quickSets
	}
	for _, part := range []engine.StructurePart{engine.MatrixPart, engine.ClassesPart, engine.PSemiflowsPart, engine.TSemiflowsPart, engine.TrapsPart} {
		limited, cancel := r.limit(ctx, quickLimit)
		report, err := engine.Structure(limited, r.Net, r.options, part)
		if cancel(); err != nil {
			return work.Reply{}, err
		}
		r.send(work.Reply{Structure: report})
	}
	return work.Reply{}, nil
}
