// Sluice finds and prevents deadlocks in Petri nets. Run it with --help for its commands.
package main

import (
	"os"

	"github.com/sluice-petri/sluice/app/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
