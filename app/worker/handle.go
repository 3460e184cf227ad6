// Package worker does the editor's jobs with the engine. It is all that the worker program runs.
package worker

import (
	"context"
	"fmt"
	"time"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/layout"
)

const (
	// memoryLimit leaves room for the collector in the 4 GiB that WebAssembly can address.
	memoryLimit = 1 << 30
	// quickLimit is the time that each part of an unasked check may take.
	quickLimit = 10 * time.Second
	// designLimit is the time that the one button may take.
	designLimit = 20 * time.Second
	// compareLimit keeps one slow policy from holding up the rows after it.
	compareLimit = 3 * time.Minute
	progressGap  = 100 * time.Millisecond
)

// A run is a job under way.
type run struct {
	work.Request
	options engine.Options
	send    func(work.Reply)
	session *Session
}

// Handle does a job and sends its replies.
func (s *Session) Handle(request work.Request, send func(work.Reply)) {
	lastProgress := time.Now()
	r := run{request, engine.Options{MemoryLimit: memoryLimit, Progress: func(p engine.Progress) {
		if time.Since(lastProgress) >= progressGap {
			lastProgress = time.Now()
			send(work.Reply{Progress: &p})
		}
	}}, send, s}
	last, err := r.do(context.Background())
	if err != nil {
		last = work.Reply{Error: err.Error()}
	}
	last.Done = true
	send(last)
}

func (r run) do(ctx context.Context) (work.Reply, error) {
	switch r.Job {
	case work.Open:
		if r.Fragment != "" {
			return r.openLink(ctx)
		}
		return r.open(ctx)
	case work.Share:
		return r.share()
	case work.Tidy:
		net := r.Net.Clone()
		return work.Reply{Net: net}, layout.Arrange(ctx, net)
	case work.ReadRoutes:
		return r.readRoutes(ctx)
	case work.WriteRoutes:
		return r.writeRoutes()
	case work.Export:
		return r.export(ctx)
	case work.ExportTable:
		return r.exportTable()
	case work.Check:
		return r.check(ctx)
	case work.Control:
		return r.control(ctx)
	case work.Compare:
		return r.compare(ctx)
	case work.Liveness:
		proof, err := engine.Liveness(ctx, r.Net, r.options)
		return work.Reply{Liveness: proof}, err
	case work.Guide:
		return r.guide(ctx)
	case work.ExportGraph:
		return r.exportGraph()
	case work.Reach:
		ctx, cancel := r.limit(ctx, quickLimit)
		defer cancel()
		answer, err := engine.Reach(ctx, r.Net, r.Conditions, r.options)
		return work.Reply{Reachability: answer}, err
	case work.Structure:
		return r.structure(ctx)
	case work.CheckSiphon:
		check, err := engine.CheckSiphon(ctx, r.Net, r.Places)
		return work.Reply{SiphonCheck: check}, err
	case work.Snapshot:
		return r.snapshot(ctx)
	case work.Program:
		data, err := engine.LivenessProgram(r.Net)
		return work.Reply{File: &work.File{Name: r.File.Name, Data: data}}, err
	}
	return work.Reply{}, fmt.Errorf("the engine has no job %q", r.Job)
}

func (r run) open(ctx context.Context) (work.Reply, error) {
	net, warnings, err := format.Read(r.File.Name, r.File.Data)
	if err == nil && !r.AsDrawn && !net.Drawn() {
		err = layout.Arrange(ctx, net)
	}
	return work.Reply{Net: net, Warnings: warnings}, err
}

func (r run) check(ctx context.Context) (work.Reply, error) {
	info, err := engine.Describe(r.Net)
	if err != nil {
		return work.Reply{}, err
	}
	r.send(work.Reply{Info: info})

	limited, cancel := r.limit(ctx, quickLimit)
	defer cancel()
	analysis, err := engine.Analyze(limited, r.Net, r.options)
	if err != nil {
		return work.Reply{}, err
	}
	r.send(work.Reply{Analysis: analysis})

	limited, cancel = r.limit(ctx, quickLimit)
	defer cancel()
	siphons, err := engine.Siphons(limited, r.Net, r.options)
	return work.Reply{Siphons: siphons}, err
}

func (r run) control(ctx context.Context) (work.Reply, error) {
	ctx, cancel := r.limit(ctx, designLimit)
	defer cancel()
	r.options.Improved = func(s *engine.Supervisor) { r.send(work.Reply{}.WithSupervisor(s)) }
	supervisor, err := engine.Control(ctx, r.Net, r.Control, r.options)
	return work.Reply{}.WithSupervisor(supervisor), err
}

func (r run) limit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if r.Thorough {
		// Without any deadline, the search for fewer monitors would end at its own limit of effort.
		limit = 24 * time.Hour
	}
	return context.WithTimeout(ctx, limit)
}

func (r run) compare(ctx context.Context) (work.Reply, error) {
	ctx, cancel := context.WithTimeout(ctx, compareLimit)
	defer cancel()
	_, err := engine.Compare(ctx, r.Net, r.Control, r.options, func(row engine.Row) {
		r.send(work.Reply{Row: &row}.WithSupervisor(row.Supervisor))
	})
	return work.Reply{}, err
}
