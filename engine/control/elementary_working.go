package control

import (
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/elementary"
	"github.com/sluice-petri/sluice/engine/internal/wording"
)

// working explains the design, given its constraints as they finally stand.
func (d *elementaryDesign) working(constraints []constraint) []Topic {
	net := d.cell.Rules.Net
	basis := Topic{
		Title: "Elementary siphons and control depths",
		About: "A siphon's T-vector says how each transition changes its tokens. Those of the elementary siphons are a basis of the rest. " +
			"A monitor starts with its siphon's tokens less the control depth, which is what thieves must leave there.",
	}
	dependent := Topic{
		Title: "Dependent siphons",
		About: "Each relation is between T-vectors. A siphon is strongly dependent if nothing is subtracted, and weakly dependent otherwise.",
	}
	for i := range d.siphons {
		s := &d.siphons[i]
		point := Point{Name: elementary.Name(i), Places: s.monitor.Siphon, Thieves: s.monitor.Thieves}
		if !s.Elementary {
			point.Text, point.Tag, point.Detail = s.Relation.Equation(i), "weakly dependent", d.whySafe(s)
			if s.Relation.Strong() {
				point.Tag = "strongly dependent"
			}
			dependent.Points = append(dependent.Points, point)
			continue
		}
		depth := s.tokens - s.monitor.Bound
		point.Text, point.Tag = setOf(net, s.monitor.Siphon), fmt.Sprintf("depth %d", depth)
		point.Detail = fmt.Sprintf("It starts with %s, so its monitor gets %d − %d = %d.", wording.Counted(s.tokens, "token"), s.tokens, depth, s.monitor.Bound)
		if depth > 1 {
			point.Detail += " The depth was raised from 1 for the sake of the siphons that depend on it."
		}
		basis.Points = append(basis.Points, point)
	}
	if len(dependent.Points) == 0 {
		dependent.About = "There are none: every strict minimal siphon is elementary."
	}
	return []Topic{basis, dependent, guardTopic(net, d.minimal, constraints)}
}

func (d *elementaryDesign) whySafe(s *strictSiphon) string {
	if s.guarded {
		return "It has a monitor of its own: no control depths were found that keep it marked and still let every part type start."
	}
	most := d.boundedTheft(s)
	if most == nil {
		return fmt.Sprintf("Safe by the state equation. The tokens of the monitors in its relation do not settle it, "+
			"but a linear program shows that, with all monitors, its own tokens never fall below %s.", s.least.RatString())
	}
	var names, terms []string
	for _, share := range s.Relation {
		if share.Times.Sign() < 0 {
			continue
		}
		term := fmt.Sprint(d.siphons[share.Siphon].monitor.Bound)
		if times := share.Times.RatString(); times != "1" {
			term = times + " × " + term
		}
		names, terms = append(names, elementary.Name(share.Siphon)), append(terms, term)
	}
	sum := strings.Join(terms, " + ")
	if sum != most.RatString() {
		sum += " = " + most.RatString()
	}
	return fmt.Sprintf("Safe by counting. It starts with %s, and with %s guarded its thieves can take at most %s.",
		wording.Counted(s.tokens, "token"), wording.All(names), sum)
}
