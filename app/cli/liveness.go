package cli

import (
	"context"
	"flag"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var livenessCommand = command{
	name:     "liveness",
	operands: []string{"FILE"},
	brief:    "say whether a cell is live, without listing its markings",
	about: `Asks an integer program for a marking of a cell (an S4R) where no part in progress can
move. If there is none, the cell is live. It is called not live only with a firing
sequence to such a marking, which comes with its deadly marked siphon.`,
	example: "sluice liveness cell.pnml --lp cell.lp",
	define: func(flags *flag.FlagSet) action {
		var output string
		flags.Func("lp", "also write the program to `OUT`, in CPLEX LP format", func(path string) error {
			if output = path; path == "" {
				return usageError("give the name of a file")
			}
			return nil
		})
		return answering(timeoutFlag(flags), func(ctx context.Context, net *petri.Net, o engine.Options) (*livenessReport, error) {
			// The file comes first, so that another solver can have it even if this one takes long.
			if err := writeProgram(output, net); err != nil {
				return nil, err
			}
			proof, err := engine.Liveness(ctx, net, o)
			return &livenessReport{proof, output}, err
		}, writeLiveness)
	},
}

type livenessReport struct {
	*engine.LivenessProof
	Output string `json:"output,omitempty"`
}

func writeProgram(path string, net *petri.Net) error {
	if path == "" {
		return nil
	}
	program, err := engine.LivenessProgram(net)
	if err != nil {
		return err
	}
	return writeFile(path, program)
}

func writeLiveness(p *page, net *petri.Net, r *livenessReport) {
	names := labelsOf(net)
	p.paragraph(r.Summary)
	p.gap()
	p.row("Live", string(r.Live))
	p.rowIf("To jam, fire", names.list(r.Witness))
	if r.Siphon != nil {
		p.row("Marking", net.Sum(r.Marking))
		p.row("Deadly marked siphon", names.list(r.Siphon.Places))
		p.row("  thieves", net.Sum(r.Siphon.Thieves))
	}
	p.rowIf("Stopped", r.Stopped)
	p.rowIf("Program written to", r.Output)
	p.paragraph(r.Evidence)
}
