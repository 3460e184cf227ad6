package petri

import (
	"math/big"
	"strconv"
)

// ParseLimits reads linear conditions on the tokens of n's places, such as "2 p3 + p7 <= 4".
//
// Each side is a sum of whole numbers and of places with an optional weight (2 p3, 2*p3).
// The relations are <=, <, =, >= and >, or ≤ and ≥; an equation gives two limits.
// Commas, semicolons or "and" part several conditions. A place goes by its name or its id,
// in quotes unless that is one word; "#" before an id rules out names.
//
// An error gives the column, counted in characters from 1, and the cause.
func (n *Net) ParseLimits(text string) ([]Limit, error) {
	p := limitParser{scanner{text: text}, n.placeNames()}
	var limits []Limit
	for {
		if err := p.advance(); err != nil {
			return nil, err
		}
		more, err := p.condition()
		if err != nil {
			return nil, err
		}
		limits = append(limits, more...)
		switch p.now.kind {
		case endSymbol:
			return limits, nil
		case relationSymbol:
			return nil, p.faultAt(p.now.start, "a condition has one comparison; part two conditions with a comma")
		case separatorSymbol:
		default:
			return nil, p.expected("+, − or a comma")
		}
	}
}

type limitParser struct {
	scanner
	places names
}

// A difference is the left side of a condition less its right. Its numbers are
// exact, so that only the result has to fit in 64 bits.
type difference struct {
	order    []ID
	weights  map[ID]*big.Int
	constant big.Int
}

func (d *difference) add(place ID, weight int64) {
	if d.weights[place] == nil {
		d.order, d.weights[place] = append(d.order, place), new(big.Int)
	}
	d.weights[place].Add(d.weights[place], big.NewInt(weight))
}

// atMost returns the limit sign × d ≤ most, and whether its numbers fit.
func (d *difference) atMost(sign, most int64) (limit Limit, fits bool) {
	const bits = 63
	for _, place := range d.order {
		weight := d.weights[place]
		if weight.BitLen() > bits {
			return Limit{}, false
		}
		if weight.Sign() != 0 {
			limit.Terms = append(limit.Terms, Term{place, sign * weight.Int64()})
		}
	}
	bound := big.NewInt(-sign)
	bound.Mul(bound, &d.constant).Add(bound, big.NewInt(most))
	limit.Bound = bound.Int64()
	return limit, bound.BitLen() <= bits
}

// relations gives the arguments of atMost for each relation.
var relations = map[string][]struct{ sign, most int64 }{
	"<": {{1, -1}}, "≤": {{1, 0}}, "=": {{1, 0}, {-1, 0}}, "≥": {{-1, 0}}, ">": {{-1, -1}},
}

func (p *limitParser) condition() ([]Limit, error) {
	start, d := p.now.start, &difference{weights: map[ID]*big.Int{}}
	if err := p.sum(d, 1); err != nil {
		return nil, err
	}
	relation := p.now
	if relation.kind != relationSymbol {
		return nil, p.expected("+, − or a comparison such as <=")
	}
	if err := p.advance(); err != nil {
		return nil, err
	}
	if err := p.sum(d, -1); err != nil {
		return nil, err
	}
	var limits []Limit
	for _, r := range relations[relation.text] {
		limit, fits := d.atMost(r.sign, r.most)
		switch {
		case !fits:
			return nil, p.faultAt(start, "the numbers of this condition add up to more than 64 bits hold")
		case len(limit.Terms) == 0:
			return nil, p.faultAt(start, "this condition does not depend on any place")
		}
		limits = append(limits, limit)
	}
	return limits, nil
}

// sum adds one side of a condition to d, times side.
func (p *limitParser) sum(d *difference, side int64) error {
	for first := true; ; first = false {
		sign := side
		if p.now.kind == minusSymbol {
			sign = -side
		}
		if p.now.kind == plusSymbol || p.now.kind == minusSymbol {
			if err := p.advance(); err != nil {
				return err
			}
		} else if !first {
			return nil
		}
		if err := p.term(d, sign); err != nil {
			return err
		}
	}
}

func (p *limitParser) term(d *difference, sign int64) error {
	if p.now.kind != numberSymbol {
		return p.place(d, sign, "a place or a number")
	}
	if word := prefix(p.text[p.now.start:], inWord); word != p.now.text && p.places.meaning[word] != nil {
		return p.faultAt(p.now.start, "a name that starts with a digit needs quotes: %s", quoteName(word))
	}
	number, err := strconv.ParseInt(p.now.text, 10, 64)
	if err != nil {
		return p.faultAt(p.now.start, "this number is more than 64 bits hold")
	}
	if err := p.advance(); err != nil {
		return err
	}
	switch p.now.kind {
	case timesSymbol:
		if err := p.advance(); err != nil {
			return err
		}
	case nameSymbol, idSymbol:
	default:
		d.constant.Add(&d.constant, big.NewInt(sign*number))
		return nil
	}
	return p.place(d, sign*number, "a place")
}

func (p *limitParser) place(d *difference, weight int64, wanted string) error {
	find := p.places.find
	if p.now.kind == idSymbol {
		find = p.places.findID
	} else if p.now.kind != nameSymbol {
		return p.expected(wanted)
	}
	id, err := find(p.now.text)
	if err != nil {
		return p.faultAt(p.now.start, "%v%s", err, p.quotingAdvice())
	}
	d.add(id, weight)
	return p.advance()
}

// quotingAdvice spots a name of several words that was typed without its quotes.
func (p *limitParser) quotingAdvice() string {
	rest, longest := p.text[p.now.start:], p.now.text
	for name := range p.places.meaning {
		if len(name) > len(longest) && len(name) <= len(rest) && rest[:len(name)] == name {
			longest = name
		}
	}
	if longest == p.now.text {
		return ""
	}
	return "; write " + quoteName(longest) + " with its quotes"
}
