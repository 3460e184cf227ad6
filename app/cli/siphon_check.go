package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// orSiphonCheck returns an action that tests the places of --test, and without that flag does list.
func orSiphonCheck(flags *flag.FlagSet, l *limits, list action) action {
	var lists []string
	flags.Func("test", "say only whether these `PLACES` are a minimal siphon: ids or names, parted by commas", func(text string) error {
		if strings.TrimSpace(text) == "" {
			return errors.New("give at least one place")
		}
		lists = append(lists, text)
		return nil
	})
	check := answering(l, func(ctx context.Context, net *petri.Net, _ engine.Options) (*engine.SiphonCheck, error) {
		var ids []petri.ID
		for _, text := range lists {
			places, err := findAll(text, net.FindPlace)
			if err != nil {
				return nil, fmt.Errorf("--test: %w", err)
			}
			ids = append(ids, net.PlaceIDs(places)...)
		}
		return engine.CheckSiphon(ctx, net, ids)
	}, writeSiphonCheck)
	return func(ctx context.Context, c *console, operands []string) error {
		if lists == nil {
			return list(ctx, c, operands)
		}
		return check(ctx, c, operands)
	}
}

// findAll looks up names that are parted by commas, or else one name that has commas in it.
func findAll[Index any](list string, find func(string) (Index, error)) (found []Index, err error) {
	if whole, err := find(list); err == nil {
		return []Index{whole}, nil
	}
	for _, name := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' }) {
		index, err := find(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		found = append(found, index)
	}
	return found, nil
}

func writeSiphonCheck(p *page, net *petri.Net, check *engine.SiphonCheck) {
	names := labelsOf(net)
	p.paragraph(check.Summary)
	p.paragraph(check.Reason)
	p.gap()
	p.row("Places", names.list(check.Places))
	p.rowIf("Gives without taking", names.list(check.Offenders))
	p.rowIf("Smaller siphon", names.list(check.Smaller))
	p.rowIf("Takes without giving", names.list(check.Drains))
	p.rowIf("Marked trap", names.list(check.Trap))
	p.paragraph(check.Caveat)
}
