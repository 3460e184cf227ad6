package cli

import (
	"context"
	"flag"
	"fmt"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

var infoCommand = command{
	name:     "info",
	operands: []string{"FILE"},
	brief:    "give a net's size, its class and the roles of its places",
	about: `Gives the size of a net and its class: S3PR, S3PMR, S4R or general. For a cell it
lists the role of each place; for any other net, why it is not a cell.`,
	example: "sluice info cell.pnml",
	define:  func(*flag.FlagSet) action { return info },
}

type infoReport struct {
	*engine.Info
	Warnings []string `json:"warnings"`
}

func info(ctx context.Context, c *console, operands []string) error {
	net, warnings, err := c.readNet(ctx, operands[0])
	if err != nil {
		return err
	}
	about, err := engine.Describe(net)
	if err != nil {
		return fmt.Errorf("%s: %w", operands[0], err)
	}
	return c.report(infoReport{about, append([]string{}, warnings...)}, func(p *page) {
		p.rowIf("Name", about.Name)
		p.row("Places", count(about.Places).Grouped())
		p.row("Transitions", count(about.Transitions).Grouped())
		p.row("Arcs", count(about.Arcs).Grouped())
		p.row("Tokens", engine.Count(about.Tokens.String()).Grouped())
		p.row("Class", about.Class)
		byRole, names := map[petri.Role][]petri.ID{}, labelsOf(net)
		for _, place := range net.Places {
			byRole[about.Roles[place.ID]] = append(byRole[about.Roles[place.ID]], place.ID)
		}
		p.rowIf("Idle places", names.list(byRole[petri.IdleRole]))
		p.rowIf("Operations", names.list(byRole[petri.OperationRole]))
		p.rowIf("Resources", names.list(byRole[petri.ResourceRole]))
		p.rowIf("Monitors", names.list(byRole[petri.MonitorRole]))
		p.paragraph(about.NotCell)
	})
}
