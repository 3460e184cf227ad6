package netfile

import (
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

type capacity struct {
	tokens int64
	line   int
}

// Capacity limits p to so many tokens after each firing. Finish adds a complementary place for it.
func (b *Builder) Capacity(p petri.PlaceIndex, tokens int64) {
	put(&b.capacities, p, capacity{tokens, b.Line})
}

func (b *Builder) complement() {
	room := map[petri.PlaceIndex]petri.PlaceIndex{}
	drawn := b.Net.Drawn()
	for i, place := range b.Net.Places {
		limit, limited := b.capacities[petri.PlaceIndex(i)]
		if !limited {
			continue
		}
		if b.Line = limit.line; place.Tokens > limit.tokens {
			b.Fail("%s starts with more tokens than its capacity of %d", markup.Quote(place.Label()), limit.tokens)
		}
		free := petri.Place{Node: b.node(""), Tokens: limit.tokens - place.Tokens}
		free.Name = place.Label() + "_free"
		if drawn {
			free.At = place.At.Add(petri.Point{X: 50, Y: -50})
		}
		room[petri.PlaceIndex(i)] = petri.PlaceIndex(len(b.Net.Places))
		b.Net.Places = append(b.Net.Places, free)
		b.Warn("each capacity became a complementary place, whose name ends in _free")
	}
	for _, a := range b.Net.Arcs {
		free, limited := room[a.Place]
		if !limited {
			continue
		}
		b.Line = b.capacities[a.Place].line
		gain := b.Weight(petri.Output, a.Place, a.Transition) - b.Weight(petri.Input, a.Place, a.Transition)
		switch {
		case a.Kind == petri.Reset:
			b.Fail("%s has a capacity and a reset arc, which no complementary place can follow", markup.Quote(b.Net.Places[a.Place].Label()))
		case a.Kind == petri.Output && gain > 0:
			b.Arc(petri.Input, free, a.Transition, gain)
		case a.Kind == petri.Input && gain < 0:
			b.Arc(petri.Output, free, a.Transition, -gain)
		}
	}
}
