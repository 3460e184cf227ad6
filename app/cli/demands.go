package cli

import (
	"errors"
	"flag"
	"fmt"
	"strconv"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// demands holds the flags that say what a supervisor must respect.
type demands struct {
	options                    engine.ControlOptions
	uncontrollable, conditions []string
}

func demandFlags(flags *flag.FlagSet) *demands {
	d := &demands{}
	flags.Func("uncontrollable", "let no monitor block these `TRANSITIONS`: ids or names, parted by commas", func(list string) error {
		d.uncontrollable = append(d.uncontrollable, list)
		return nil
	})
	flags.Func("limit", "also enforce this `CONDITION`, such as '2 p3 + p7 <= 4'; may be repeated", func(text string) error {
		d.conditions = append(d.conditions, text)
		return nil
	})
	flags.Func("max-weight", "give no designed monitor an arc heavier than `N` (default: no cap)", func(text string) (err error) {
		if d.options.MaxWeight, err = strconv.ParseInt(text, 10, 64); err != nil || d.options.MaxWeight < 1 {
			return errors.New("give a whole number from 1 up")
		}
		return nil
	})
	return d
}

// addTo adds the demands to those that the file had.
func (d *demands) addTo(net *petri.Net) error {
	for _, list := range d.uncontrollable {
		transitions, err := findAll(list, net.FindTransition)
		if err != nil {
			return fmt.Errorf("--uncontrollable: %w", err)
		}
		for _, t := range transitions {
			net.Transitions[t].Uncontrollable = true
		}
	}
	for _, text := range d.conditions {
		limits, err := net.ParseLimits(text)
		if err != nil {
			return fmt.Errorf("--limit %q: %w", text, err)
		}
		net.AddLimits(limits...)
	}
	return nil
}
