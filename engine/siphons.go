package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/elementary"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A SiphonList holds a net's minimal siphons, the strict ones first.
type SiphonList struct {
	// Summary is the answer in one plain sentence.
	Summary string   `json:"summary"`
	Siphons []Siphon `json:"siphons"`
	// Complete is false when a limit, which Stopped names, cut the list short.
	Complete bool   `json:"complete"`
	Stopped  string `json:"stopped,omitempty"`
	// Caveat says what siphons do not tell about a net with inhibitor or reset arcs,
	// and how a limit bears on the elementary ones.
	Caveat string `json:"caveat,omitempty"`
}

// A Siphon is a set of places that gains no token without giving one.
type Siphon struct {
	// Name is S1, S2 and so on, by position in the SiphonList.
	Name   string     `json:"name,omitempty"`
	Places []petri.ID `json:"places"`
	// Strict is true when some transition takes from the siphon and gives nothing back.
	Strict bool `json:"strict"`
	// Thieves are the operations outside the siphon that hold its resources, in a cell.
	Thieves []petri.Term `json:"thieves,omitempty"`
	// Elementary is true for the strict siphons whose T-vectors are chosen as a basis of the others'.
	// It is set, like the fields below, only in a SiphonList.
	Elementary bool `json:"elementary"`
	// Relation writes a dependent siphon in terms of elementary ones, such as "S5 = S4 + S6".
	Relation string `json:"relation,omitempty"`
	// Dependence is "strong" if the relation subtracts nothing, and otherwise "weak".
	Dependence string `json:"dependence,omitempty"`
}

const (
	defaultSiphonLimit = 10_000
	// blameEffort keeps the search for guilty siphons to a fraction of a second.
	blameEffort = 30_000_000
)

// Siphons lists a net's minimal siphons.
func Siphons(ctx context.Context, net *petri.Net, o Options) (*SiphonList, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	limits := o.siphonLimits()
	found, stopped := structure.MinimalSiphons(ctx, rules, limits)
	list := &SiphonList{Siphons: make([]Siphon, len(found)), Complete: stopped == nil, Stopped: wording.Stopped(stopped)}
	if errors.Is(stopped, structure.ErrTooMany) {
		list.Stopped = "the limit of " + wording.Counted(limits.Siphons, "siphon") + " was reached"
	}
	report, strict := siphonReporter(rules), 0
	for i, s := range found {
		list.Siphons[i] = report(s, elementary.Name(i))
		if s.Strict {
			strict++
		}
	}
	list.Summary = siphonSummary(list, strict)
	if !rules.Plain {
		list.Caveat = "Siphons follow ordinary arcs only. An empty one stays empty, but a reset arc can empty one that is not strict, " +
			"and an inhibitor arc can stop the net while all are marked."
	}
	list.Caveat = strings.TrimSpace(list.Caveat + " " + list.classify(ctx, rules, found))
	return list, nil
}

// classify marks the elementary and dependent siphons, and returns a caveat if one is due.
func (list *SiphonList) classify(ctx context.Context, rules *petri.Rules, found []structure.Siphon) string {
	c, _ := cell.Recognize(rules) // nil for a general net
	standings, stopped := elementary.Classify(ctx, rules, c, found)
	for i, standing := range standings {
		s := &list.Siphons[i]
		if s.Elementary = standing.Elementary; standing.Relation == nil {
			continue
		}
		s.Relation, s.Dependence = standing.Relation.Equation(i), "weak"
		if standing.Relation.Strong() {
			s.Dependence = "strong"
		}
	}
	switch {
	case stopped != nil:
		return "Some strict siphons are marked neither elementary nor dependent: " + wording.Stopped(stopped) + "."
	case !list.Complete && len(found) > 0 && found[0].Strict:
		return "The list is incomplete, so the elementary siphons are a basis of the listed ones only."
	}
	return ""
}

func siphonSummary(list *SiphonList, strict int) string {
	siphons := wording.Counted(len(list.Siphons), "minimal siphon")
	share := countIf(int64(strict), true).Grouped() + " of them strict"
	switch {
	case len(list.Siphons) == 1 && strict == 1:
		share = "which is strict"
	case len(list.Siphons) == 1:
		share = "which is not strict"
	case strict == 0:
		share = "none of them strict"
	}
	switch {
	case len(list.Siphons) == 0 && list.Complete:
		return "The net has no siphons."
	case len(list.Siphons) == 0:
		return fmt.Sprintf("No siphon was found before %s.", list.Stopped)
	case list.Complete:
		return fmt.Sprintf("The net has %s, %s.", siphons, share)
	}
	return fmt.Sprintf("Found %s, %s, before %s.", siphons, share, list.Stopped)
}

// guiltySiphons lists the minimal siphons that are starved at a marking: none of their
// output transitions can fire again. Failing those it gives a deadly marked siphon,
// without a name. It finds none where inhibitor arcs alone are to blame.
func guiltySiphons(ctx context.Context, rules *petri.Rules, at petri.Marking, o Options) []Siphon {
	guilty := []Siphon{}
	deadly, exists := structure.DeadlyMarked(rules, at)
	if !exists {
		return guilty
	}
	limits := o.siphonLimits()
	limits.Effort = blameEffort
	found, stopped := structure.MinimalSiphons(ctx, rules, limits)
	// Names are positions, which hold only in the list that Siphons would give.
	named := stopped == nil || errors.Is(stopped, structure.ErrTooMany)
	report := siphonReporter(rules)
	for i, s := range found {
		if !s.Starved(rules, at) {
			continue
		}
		name := ""
		if named {
			name = elementary.Name(i)
		}
		guilty = append(guilty, report(s, name))
	}
	if len(guilty) == 0 {
		guilty = append(guilty, report(deadly, ""))
	}
	return guilty
}

// siphonReporter returns a function that describes a siphon, with its thieves if the net is a cell.
func siphonReporter(rules *petri.Rules) func(s structure.Siphon, name string) Siphon {
	c, notCell := cell.Recognize(rules)
	return func(s structure.Siphon, name string) Siphon {
		report := Siphon{Name: name, Places: rules.Net.PlaceIDs(s.Places), Strict: s.Strict}
		if notCell == nil {
			report.Thieves = rules.Net.Terms(c.Thieves(s.Places))
		}
		return report
	}
}

func (o Options) siphonLimits() structure.Limits {
	limits := structure.Limits{Siphons: cmp.Or(max(o.SiphonLimit, 0), defaultSiphonLimit)}
	if o.Progress != nil {
		limits.Progress = func(found int) { o.Progress(Progress{Stage: "Finding siphons", Done: int64(found)}) }
	}
	return limits
}
