package document

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// SetUncontrollable marks the selected transitions as ones that no monitor may block, or unmarks them.
func (d *Document) SetUncontrollable(on bool) {
	d.edit(func(net *petri.Net) {
		for i, t := range net.Transitions {
			if d.Selected(t.ID) {
				net.Transitions[i].Uncontrollable = on
			}
		}
	})
}

// AddLimits adds the conditions in text. They cannot name a monitor, since a new design replaces those.
func (d *Document) AddLimits(text string) error {
	limits, err := d.Net().Plant().ParseLimits(text)
	if err == nil {
		d.edit(func(net *petri.Net) { net.AddLimits(limits...) })
	}
	return err
}

// RemoveLimit removes the i-th limit.
func (d *Document) RemoveLimit(i int) {
	d.edit(func(net *petri.Net) {
		if net.Limits = slices.Delete(net.Limits, i, i+1); len(net.Limits) == 0 {
			net.Limits = nil // nets are compared field by field
		}
	})
}
