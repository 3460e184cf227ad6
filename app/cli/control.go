package cli

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var controlCommand = command{
	name:     "control",
	operands: []string{"FILE"},
	brief:    "add monitors that make a net live",
	about: `Designs monitors that keep the net from deadlock, checks the controlled net, and writes
it to OUT. A net that is already live, and keeps its limits, gets no monitors. If the
policy does not apply, the job is declined with the reason, and no file is written.
--timeout and Ctrl-C keep the best supervisor found so far.

Policies:` + policyHelp(),
	example: "sluice control cell.pnml --limit '2 p3 + p7 <= 4' -o live.pnml",
	define: func(flags *flag.FlagSet) action {
		job := &controlJob{limits: timeoutFlag(flags).withMemoryFlag(flags).withSiphonFlag(flags), demands: demandFlags(flags)}
		flags.Func("o", "write the controlled net to `OUT`, in the format of its extension (default: only report)", job.setOutput)
		flags.Func("policy", "`NAME` of the policy (default: optimal, or a structural one if the state space is too large)", job.setPolicy)
		flags.BoolVar(&job.explain, "explain", false, "also print the working: how the policy came to its monitors")
		return job.run
	},
}

type controlJob struct {
	limits  *limits
	demands *demands
	output  string
	explain bool
}

type controlReport struct {
	*engine.Supervisor
	Output string `json:"output,omitempty"`
}

func policyHelp() string {
	var text strings.Builder
	for _, policy := range engine.Policies() {
		fmt.Fprintf(&text, "\n  %s: %s", policy.Name, policy.About)
	}
	return text.String()
}

func (j *controlJob) setOutput(path string) error {
	if j.output = path; path == "" {
		return usageError("give the name of a file")
	}
	return nil
}

func (j *controlJob) setPolicy(name string) error {
	var names []string
	for _, policy := range engine.Policies() {
		names = append(names, policy.Name)
	}
	if j.demands.options.Policy = name; !slices.Contains(names, name) {
		return usagef("there is no such policy; choose from: %s", strings.Join(names, ", "))
	}
	return nil
}

func (j *controlJob) run(ctx context.Context, c *console, operands []string) error {
	if j.output != "" {
		if err := checkOutput(j.output); err != nil {
			return err
		}
	}
	_, supervisor, err := ask(ctx, c, operands[0], j.limits, j.design)
	if err != nil {
		return err
	}
	if j.output != "" && len(supervisor.Monitors) == 0 && supervisor.Live != petri.Yes {
		// The file would be the uncontrolled net under a name that promises more.
		return fmt.Errorf("%s was not written. %s", j.output, supervisor.Summary)
	}
	if j.output != "" {
		// Monitors whose check was cut short are still worth keeping.
		if err := ensureDrawn(context.WithoutCancel(ctx), supervisor.Net); err != nil {
			return err
		}
		if _, err := c.writeNet(j.output, supervisor.Net); err != nil {
			return err
		}
	}
	if supervisor.Live != petri.Yes {
		c.note("warning: the controlled net is not proved live. %s", supervisor.Evidence)
	}
	return c.report(controlReport{supervisor, j.output}, func(p *page) { j.write(p, supervisor) })
}

func (j *controlJob) design(ctx context.Context, net *petri.Net, o engine.Options) (*engine.Supervisor, error) {
	if err := j.demands.addTo(net); err != nil {
		return nil, err
	}
	return engine.Control(ctx, net, j.demands.options, o)
}

func (j *controlJob) write(p *page, s *engine.Supervisor) {
	p.paragraph(s.Summary)
	for _, note := range s.Notes {
		p.paragraph(note)
	}
	if s.Stopped != "" && s.Designed() {
		p.paragraph("This is the best so far: " + s.Stopped + ".")
	}
	p.gap()
	p.row("Policy", s.Policy)
	p.row("Live", string(s.Live))
	p.row("Monitors", count(len(s.Monitors)).Grouped())
	p.row("Fewest monitors", fewest(s))
	p.row("Arcs", count(s.Arcs).Grouped())
	p.row("Markings kept", s.States.Grouped())
	p.row("Legal markings", s.Legal.Grouped())
	if s.Lost != "" && s.Lost != "0" {
		p.row("Markings lost", s.Lost.Grouped())
	}
	if len(s.Monitors) > 0 {
		p.gap()
		p.row("Monitor", "Tokens", "Keeps")
	}
	names := labelsOf(s.Net)
	for _, monitor := range s.Monitors {
		p.row(names[monitor.ID], count(monitor.Tokens).Grouped(), monitor.Inequality)
	}
	if j.explain {
		writeWorking(p, s)
	}
	p.paragraph(s.Evidence)
	switch {
	case j.output == "":
		p.paragraph("No file was written; -o OUT writes the controlled net.")
	case s.Live == petri.Yes:
		p.paragraph("Wrote " + j.output + ".")
	default:
		p.paragraph("Wrote " + j.output + ", which is not proved live.")
	}
}

// fewest answers whether fewer monitors could keep as many markings.
func fewest(s *engine.Supervisor) string {
	switch {
	case s.Fewest:
		return "yes, proved"
	case s.LowerBound > 0:
		return "not proved; the lower bound is " + count(s.LowerBound).Grouped()
	}
	return "not proved"
}

func writeWorking(p *page, s *engine.Supervisor) {
	for _, topic := range s.Working {
		p.paragraph(topic.Title)
		p.row(strings.Repeat("-", utf8.RuneCountInString(topic.Title)))
		if topic.About != "" {
			p.row(topic.About)
		}
		for _, point := range topic.Points {
			line := point.Text
			if point.Name != "" && !strings.HasPrefix(line, point.Name+" ") {
				line = point.Name + ": " + line
			}
			if point.Tag != "" {
				line += " [" + point.Tag + "]"
			}
			p.paragraph("  " + line)
			if point.Detail != "" {
				p.row("    " + point.Detail)
			}
			if len(point.Marking) > 0 {
				p.row("    Marking: " + s.Net.Sum(point.Marking))
			}
		}
	}
}
