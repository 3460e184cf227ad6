package work

import (
	"context"
	"fmt"
	"time"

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
	Request
	options engine.Options
	send    func(Reply)
	session *Session
}

// Handle does a job and sends its replies.
func (s *Session) Handle(request Request, send func(Reply)) {
	lastProgress := time.Now()
	r := run{request, engine.Options{MemoryLimit: memoryLimit, Progress: func(p engine.Progress) {
		if time.Since(lastProgress) >= progressGap {
			lastProgress = time.Now()
			send(Reply{Progress: &p})
		}
	}}, send, s}
	last, err := r.do(context.Background())
	if err != nil {
		last = Reply{Error: err.Error()}
	}
	last.Done = true
	send(last)
}

func (r run) do(ctx context.Context) (Reply, error) {
	switch r.Job {
	case Open:
		return r.open(ctx)
	case Tidy:
		net := r.Net.Clone()
		return Reply{Net: net}, layout.Arrange(ctx, net)
	case Export:
		data, warnings, err := format.Write(r.File.Name, r.Net)
		return Reply{File: &File{r.File.Name, data}, Warnings: warnings}, err
	case Check:
		return r.check(ctx)
	case Control:
		return r.control(ctx)
	case Compare:
		return r.compare(ctx)
	case Liveness:
		proof, err := engine.Liveness(ctx, r.Net, r.options)
		return Reply{Liveness: proof}, err
	case Guide:
		return r.guide(ctx)
	case ExportGraph:
		return r.exportGraph()
	case Reach:
		ctx, cancel := r.limit(ctx, quickLimit)
		defer cancel()
		answer, err := engine.Reach(ctx, r.Net, r.Conditions, r.options)
		return Reply{Reachability: answer}, err
	case Structure:
		return r.structure(ctx)
	case CheckSiphon:
		check, err := engine.CheckSiphon(ctx, r.Net, r.Places)
		return Reply{SiphonCheck: check}, err
	case Snapshot:
		return r.snapshot(ctx)
	case Program:
		data, err := engine.LivenessProgram(r.Net)
		return Reply{File: &File{r.File.Name, data}}, err
	}
	return Reply{}, fmt.Errorf("the engine has no job %q", r.Job)
}

func (r run) open(ctx context.Context) (Reply, error) {
	net, warnings, err := format.Read(r.File.Name, r.File.Data)
	if err == nil && !net.Drawn() {
		err = layout.Arrange(ctx, net)
	}
	return Reply{Net: net, Warnings: warnings}, err
}

func (r run) check(ctx context.Context) (Reply, error) {
	info, err := engine.Describe(r.Net)
	if err != nil {
		return Reply{}, err
	}
	r.send(Reply{Info: info})

	limited, cancel := r.limit(ctx, quickLimit)
	defer cancel()
	analysis, err := engine.Analyze(limited, r.Net, r.options)
	if err != nil {
		return Reply{}, err
	}
	r.send(Reply{Analysis: analysis})

	limited, cancel = r.limit(ctx, quickLimit)
	defer cancel()
	siphons, err := engine.Siphons(limited, r.Net, r.options)
	return Reply{Siphons: siphons}, err
}

func (r run) control(ctx context.Context) (Reply, error) {
	ctx, cancel := r.limit(ctx, designLimit)
	defer cancel()
	r.options.Improved = func(s *engine.Supervisor) { r.send(Reply{}.withSupervisor(s)) }
	supervisor, err := engine.Control(ctx, r.Net, r.Control, r.options)
	return Reply{}.withSupervisor(supervisor), err
}

func (r run) limit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if r.Thorough {
		// Without any deadline, the search for fewer monitors would end at its own limit of effort.
		limit = 24 * time.Hour
	}
	return context.WithTimeout(ctx, limit)
}

func (r run) compare(ctx context.Context) (Reply, error) {
	ctx, cancel := context.WithTimeout(ctx, compareLimit)
	defer cancel()
	_, err := engine.Compare(ctx, r.Net, r.Control, r.options, func(row engine.Row) {
		r.send(Reply{Row: &row}.withSupervisor(row.Supervisor))
	})
	return Reply{}, err
}
