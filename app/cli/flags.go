package cli

import (
	"context"
	"errors"
	"flag"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/sluice-petri/sluice/engine"
)

// parse sets the flags, which may stand anywhere before a "--", and returns the other
// arguments. FlagSet.Parse would stop at the first of those.
func parse(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if arg == "--" {
			return append(operands, args...), nil
		}
		if len(arg) < 2 || arg[0] != '-' {
			operands = append(operands, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		f := flags.Lookup(name)
		switch {
		case name == "help" || name == "h":
			return nil, flag.ErrHelp
		case f == nil:
			return nil, usagef("there is no flag %s", dashed(name))
		case hasValue:
		case isSwitch(f):
			value = "true"
		case len(args) == 0:
			return nil, usagef("%s needs a value", dashed(name))
		default:
			value, args = args[0], args[1:]
		}
		if err := flags.Set(name, value); err != nil {
			return nil, usagef("%s %q: %v", dashed(name), value, err)
		}
	}
	return operands, nil
}

func isSwitch(f *flag.Flag) bool {
	_, is := f.Value.(interface{ IsBoolFlag() bool })
	return is
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// limits holds the flags that bound a long job.
type limits struct {
	timeout time.Duration
	options engine.Options
}

func timeoutFlag(flags *flag.FlagSet) *limits {
	l := &limits{}
	flags.Func("timeout", "stop after this `TIME`, such as 30s or 5m (default: no limit)", func(text string) (err error) {
		l.timeout, err = parseTimeout(text)
		return err
	})
	return l
}

func (l *limits) withMemoryFlag(flags *flag.FlagSet) *limits {
	flags.Func("memory", "let the state space take this `SIZE`, such as 512M or 8G (default: 2G)", func(text string) (err error) {
		l.options.MemoryLimit, err = parseSize(text)
		return err
	})
	return l
}

func (l *limits) withEngineFlag(flags *flag.FlagSet) *limits {
	flags.Func("engine", "`NAME` of the search: explicit lists every marking, symbolic builds decision diagrams (default: chosen by size)", func(name string) error {
		if l.options.Search = engine.Search(name); l.options.Search != engine.Explicit && l.options.Search != engine.Symbolic {
			return errors.New("give explicit or symbolic")
		}
		return nil
	})
	return l
}

func (l *limits) withSiphonFlag(flags *flag.FlagSet) *limits {
	return l.withListFlag(flags, "max-siphons", "list at most `N` siphons (default: 10000)")
}

func (l *limits) withListFlag(flags *flag.FlagSet, name, usage string) *limits {
	flags.Func(name, usage, func(text string) (err error) {
		if l.options.SiphonLimit, err = strconv.Atoi(text); err != nil || l.options.SiphonLimit < 1 {
			return errors.New("give a whole number from 1 up")
		}
		return nil
	})
	return l
}

// start begins the job's time. The returned function ends it.
func (l *limits) start(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, l.timeout)
}

// parseTimeout reads a duration. A bare number counts seconds, and 0 means no limit.
func parseTimeout(text string) (time.Duration, error) {
	timeout, err := time.ParseDuration(text)
	if err != nil && strings.Trim(text, "0123456789.") == "" {
		timeout, err = time.ParseDuration(text + "s")
	}
	if err != nil || timeout < 0 {
		return 0, errors.New("give a time such as 500ms, 30s or 5m")
	}
	return timeout, nil
}

var sizePattern = regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])(?:I?B)?|B)$`)

// parseSize reads a number of bytes. It needs a unit, since 512 is seldom meant as bytes.
func parseSize(text string) (int64, error) {
	if match := sizePattern.FindStringSubmatch(strings.ToUpper(text)); match != nil {
		bytes, err := strconv.ParseFloat(match[1], 64)
		if unit := match[2]; unit != "" {
			bytes = math.Ldexp(bytes, 10*(1+strings.Index("KMGT", unit)))
		}
		if err == nil && bytes >= 1 && bytes < 1<<62 {
			return int64(bytes), nil
		}
	}
	return 0, errors.New("give a size with its unit, such as 512M or 8G")
}
