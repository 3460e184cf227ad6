package engine

import (
	"context"
	"errors"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// An Analysis says how a net behaves.
type Analysis struct {
	// Summary is the answer in one plain sentence.
	Summary  string `json:"summary"`
	States   Count  `json:"states"`
	Edges    Count  `json:"edges"`
	Dead     Count  `json:"dead"`
	Legal    Count  `json:"legal"`
	FirstBad Count  `json:"first_bad"`

	Bounded    petri.Verdict `json:"bounded"`
	Deadlock   petri.Verdict `json:"deadlock"`
	Live       petri.Verdict `json:"live"`
	Reversible petri.Verdict `json:"reversible"`
	// Evidence says in a sentence what the verdicts rest on.
	Evidence string `json:"evidence"`
	// Engine names the search that gave the counts.
	Engine Search `json:"engine"`
	// Stopped names the limit that cut the search short.
	Stopped string `json:"stopped,omitempty"`

	// Witness is a shortest sequence to a dead marking. It is nil without one, and
	// empty when the initial marking is dead. If the net is unbounded or the search
	// has Stopped, there may be a shorter one.
	Witness []petri.ID `json:"witness"`
	// Jam is set when the net is not live and no dead marking was found.
	Jam *Jam `json:"jam,omitempty"`
	// Guilty lists the minimal siphons that are starved where Witness or Jam ends.
	Guilty []Siphon `json:"guilty"`
	// Pump is set when the net is unbounded.
	Pump *Pump `json:"pump,omitempty"`
	// Unbounded lists the places that are proved to have no bound. A place that is
	// neither here nor has a Bound in Places is not settled.
	Unbounded []petri.ID `json:"unbounded"`

	Places      []PlaceBound         `json:"places"`
	Transitions []TransitionLiveness `json:"transitions"`
}

// A Jam is a shortest sequence after which the Stuck transitions never fire again,
// while all the others stay live. When the Analysis has Stopped, the sequence may be
// longer, and other transitions may be stuck too.
type Jam struct {
	Sequence []petri.ID `json:"sequence"`
	Stuck    []petri.ID `json:"stuck"`
	// Blocking is filled when no siphon is guilty. It lists the minimal siphons that
	// still serve the running transitions, but hold too little for the stuck ones.
	Blocking []Siphon `json:"blocking"`
}

// A Pump shows that a net is unbounded: after Prefix, Loop can repeat for ever, and fills Places.
type Pump struct {
	Prefix []petri.ID `json:"prefix"`
	Loop   []petri.ID `json:"loop"`
	Places []petri.ID `json:"places"`
}

// A PlaceBound is the most tokens that a place ever holds.
type PlaceBound struct {
	ID    petri.ID `json:"id"`
	Bound Count    `json:"bound"`
}

// TransitionLiveness says whether a transition ever fires, and whether it always can again.
type TransitionLiveness struct {
	ID    petri.ID      `json:"id"`
	Fires petri.Verdict `json:"fires"`
	Live  petri.Verdict `json:"live"`
}

// Analyze lists the markings of net and reports how it behaves. If time or memory stops
// the search of a cell, it falls back on the liveness program, whose sequences need not be
// shortest. An unbounded net is judged by its reachability tree, and where deadlock is still
// open the state equation is asked. It fails only for a net that is not well formed.
func Analyze(ctx context.Context, net *petri.Net, o Options) (*Analysis, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	c, notCell := cell.Recognize(rules)
	share := searchShare
	if notCell == nil {
		share = listingShare
	}
	listingCtx, cancel := clock.Share(ctx, share)
	defer cancel()
	space, diagrams, stopped, err := o.search(listingCtx, rules, reach.Explore)
	if err != nil {
		return nil, err
	}
	a := analysisOf(net, space)
	if sequence := sequenceToTrouble(space); sequence != nil {
		at, err := rules.Replay(sequence)
		if err != nil {
			return nil, err
		}
		a.Guilty = append(a.Guilty, guiltySiphons(ctx, rules, at, o)...)
		if jam := space.Jam(); jam != nil && len(a.Guilty) == 0 {
			a.Jam.Blocking = jamSiphons(ctx, rules, at, jam.Stuck, o)
		}
	}
	if diagrams != nil {
		if err := a.readDiagrams(ctx, rules, diagrams, o); err != nil {
			return nil, err
		}
		stopped = diagrams.Err()
	} else if !space.Complete() {
		a.Stopped = wording.Stopped(stopped)
	}
	if notCell == nil && stopped != nil && !errors.Is(stopped, context.Canceled) && (diagrams == nil || a.Live == petri.Unknown) {
		if err := a.fallBack(ctx, c, space, o); err != nil {
			return nil, err
		}
	}
	if pump := space.Pump(); pump != nil {
		if err := a.readTree(ctx, rules, pump, o); err != nil {
			return nil, err
		}
	}
	if a.Deadlock == petri.Unknown && clock.Err(ctx) == nil {
		a.askEquation(ctx, rules, space, o)
	}
	if a.Deadlock == petri.Unknown && a.Stopped == "" {
		a.Stopped = wording.Stopped(clock.Err(ctx))
	}
	return a, nil
}

func analysisOf(net *petri.Net, space *reach.Space) *Analysis {
	a := &Analysis{
		Summary:     behaviourSummary(net, space),
		Engine:      Explicit,
		States:      countIf(space.Markings(), space.Complete()),
		Edges:       countIf(space.Edges(), space.Complete()),
		Dead:        countIf(space.Dead(), space.Complete()),
		Legal:       countIf(space.Legal()),
		FirstBad:    countIf(space.FirstBad()),
		Bounded:     space.Bounded(),
		Deadlock:    space.Deadlock(),
		Live:        space.Live(),
		Reversible:  space.Reversible(),
		Evidence:    behaviourEvidence(space),
		Stopped:     wording.Stopped(space.Stopped()),
		Guilty:      []Siphon{},
		Unbounded:   []petri.ID{},
		Places:      make([]PlaceBound, len(net.Places)),
		Transitions: make([]TransitionLiveness, len(net.Transitions)),
	}
	if witness := space.Witness(); witness != nil {
		a.Witness = net.TransitionIDs(witness)
	}
	if jam := space.Jam(); jam != nil {
		a.Jam = &Jam{Sequence: net.TransitionIDs(jam.Sequence), Stuck: net.TransitionIDs(jam.Stuck), Blocking: []Siphon{}}
	}
	if pump := space.Pump(); pump != nil {
		a.Pump = &Pump{Prefix: net.TransitionIDs(pump.Prefix), Loop: net.TransitionIDs(pump.Loop), Places: net.PlaceIDs(pump.Places)}
	}
	for p, place := range net.Places {
		a.Places[p] = PlaceBound{ID: place.ID, Bound: countIf(space.Bound(petri.PlaceIndex(p)), space.Complete())}
	}
	for t := range petri.TransitionIndex(len(net.Transitions)) {
		a.Transitions[t] = TransitionLiveness{ID: net.Transitions[t].ID, Fires: space.Fires(t), Live: space.StaysLive(t)}
	}
	return a
}

func sequenceToTrouble(space *reach.Space) []petri.TransitionIndex {
	if jam := space.Jam(); jam != nil {
		return jam.Sequence
	}
	return space.Witness()
}
