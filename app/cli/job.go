package cli

import (
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A question is one of the engine's long jobs.
type question[Report any] func(context.Context, *petri.Net, engine.Options) (*Report, error)

// ask reads a net and puts a question to it, within the limits.
func ask[Report any](ctx context.Context, c *console, path string, l *limits, q question[Report]) (*petri.Net, *Report, error) {
	net, _, err := c.readNet(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	ctx, stop := l.start(ctx)
	defer stop()
	report, err := q(ctx, net, c.following(l.options))
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return net, report, nil
}

// answering returns the action of a command that only asks and reports.
func answering[Report any](l *limits, q question[Report], text func(*page, *petri.Net, *Report)) action {
	return func(ctx context.Context, c *console, operands []string) error {
		net, report, err := ask(ctx, c, operands[0], l, q)
		if err != nil {
			return err
		}
		return c.report(report, func(p *page) { text(p, net, report) })
	}
}
