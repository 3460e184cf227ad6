package cli

import (
	"flag"
	"fmt"
	"strings"
	"text/tabwriter"
)

func overview() string {
	var text strings.Builder
	text.WriteString("Sluice finds and prevents deadlocks in Petri nets.\n\nUsage: sluice COMMAND [flags]\n       sluice --version\n\nCommands:\n")
	table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	for _, cmd := range commands {
		fmt.Fprintf(table, "  %s %s\t%s\n", cmd.name, strings.Join(cmd.operands, " "), cmd.brief)
	}
	table.Flush()
	text.WriteString(`
Every command takes --json and --help. Flags may stand before or after the file.
Exit status: 0 with an answer, whatever the verdict; 1 for bad input or a declined
job; 2 for wrong usage.

Example:
  sluice analyze cell.pnml
  sluice control cell.pnml -o live.pnml
`)
	return text.String()
}

func (cmd command) synopsis() string {
	return strings.Join(append([]string{"sluice", cmd.name}, cmd.operands...), " ") + " [flags]"
}

func (cmd command) help(flags *flag.FlagSet) string {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: %s\n\n%s\n\nFlags:\n", cmd.synopsis(), cmd.about)
	table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		if f.DefValue != "" && !isSwitch(f) {
			usage += " (default: " + f.DefValue + ")"
		}
		fmt.Fprintf(table, "  %s %s\t%s\n", dashed(f.Name), value, usage)
	})
	table.Flush()
	fmt.Fprintf(&text, "\nExample:\n  %s\n", cmd.example)
	return text.String()
}
