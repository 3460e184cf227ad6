package worker

import (
	"context"

	"github.com/sluice-petri/sluice/app/library/link"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/format/pnml"
)

func (r run) share() (work.Reply, error) {
	fragment, err := link.Pack(pnml.Write(r.Net))
	return work.Reply{Fragment: fragment}, err
}

func (r run) openLink(ctx context.Context) (work.Reply, error) {
	data, err := link.Unpack(r.Fragment)
	if err != nil {
		return work.Reply{}, err
	}
	r.File.Data = data
	return r.open(ctx)
}
