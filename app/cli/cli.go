// Package cli is the sluice command: one file a subcommand, over the reports of package engine.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
)

// The exit statuses.
const (
	exitAnswer = 0 // an answer, whatever the verdict
	exitFailed = 1 // bad input or a declined job
	exitUsage  = 2
)

// A command is one subcommand.
type command struct {
	name string
	// operands names the arguments that are not flags, all of them required.
	operands []string
	// brief is a line for the list of commands, and about a paragraph for its own help.
	brief, about string
	example      string
	// define declares the command's own flags, and returns what runs once they are parsed.
	define func(*flag.FlagSet) action
}

type action func(ctx context.Context, c *console, operands []string) error

var commands = []command{
	serveCommand, siteCommand, infoCommand, analyzeCommand, reachCommand, statesCommand, siphonsCommand, structureCommand, livenessCommand, controlCommand, compareCommand, snapshotCommand, graphCommand, convertCommand, exportCommand,
}

// A usageError is a mistake in the arguments, as opposed to one in a file.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// Run carries out one command line, without the program's name, and returns the exit
// status. A first Ctrl-C ends the job with what it has found; a second ends the process.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	return run(ctx, args, &console{stdin: stdin, stdout: stdout, stderr: stderr, terminal: isTerminal(stderr)})
}

func run(ctx context.Context, args []string, c *console) int {
	if len(args) == 0 {
		fmt.Fprint(c.stderr, overview())
		return exitUsage
	}
	name, args := args[0], args[1:]
	if slices.Contains([]string{"version", "--version", "-version"}, name) {
		fmt.Fprintln(c.stdout, versionLine())
		return exitAnswer
	}
	if slices.Contains([]string{"help", "--help", "-help", "-h"}, name) {
		if len(args) == 0 {
			fmt.Fprint(c.stdout, overview())
			return exitAnswer
		}
		name, args = args[0], []string{"--help"}
	}
	i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == name })
	if i < 0 {
		c.note("sluice: there is no command %q; see sluice --help", name)
		return exitUsage
	}
	err := commands[i].run(ctx, c, args)
	if _, wrongUsage := errors.AsType[usageError](err); wrongUsage {
		c.note("sluice %s: %v", name, err)
		c.note("usage: %s; see sluice %s --help", commands[i].synopsis(), name)
		return exitUsage
	}
	if err != nil {
		c.note("sluice: %v", err)
		return exitFailed
	}
	return exitAnswer
}

func (cmd command) run(ctx context.Context, c *console, args []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.BoolVar(&c.json, "json", false, "print one JSON object instead of text")
	act := cmd.define(flags)
	operands, err := parse(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = fmt.Fprint(c.stdout, cmd.help(flags))
		return err
	case err != nil:
		return err
	case len(operands) < len(cmd.operands):
		return usagef("%s is missing", cmd.operands[len(operands)])
	case len(operands) > len(cmd.operands):
		return usagef("unexpected argument %q", operands[len(cmd.operands)])
	}
	return act(ctx, c, operands)
}
