package worker

import (
	"context"
	"path"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/format/table"
)

func (r run) export(ctx context.Context) (reply work.Reply, err error) {
	file := &work.File{Name: r.File.Name}
	reply.File = file
	switch path.Ext(file.Name) {
	case ".html":
		ctx, cancel := r.limit(ctx, designLimit)
		defer cancel()
		file.Data, reply.Warnings, err = engine.HTMLReport(ctx, r.Net, r.options)
	case ".png":
		size := r.View.Box(r.Net).Size()
		scale, small, tooLarge := figure.PixelScale(size)
		if tooLarge != nil {
			return reply, tooLarge
		}
		file.Data, reply.Warnings, err = format.WriteView("picture.svg", r.Net, r.View)
		reply.Bitmap, reply.Warnings = size.Scale(scale), append(reply.Warnings, small...)
	default:
		file.Data, reply.Warnings, err = format.WriteView(file.Name, r.Net, r.View)
	}
	return reply, err
}

func (r run) exportTable() (work.Reply, error) {
	t, err := engine.SupervisorTable(r.Net)
	if err != nil {
		return work.Reply{}, err
	}
	data, err := table.Write(r.File.Name, t)
	return work.Reply{File: &work.File{Name: r.File.Name, Data: data}, Warnings: table.Warnings(r.File.Name, t)}, err
}
