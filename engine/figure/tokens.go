package figure

import (
	"math"
	"strconv"

	"github.com/sluice-petri/sluice/engine/petri"
)

// DotRadius is the size of a token that is drawn as a dot.
const DotRadius = 3.4

const mostDots = 4

// Tokens is how a count shows inside a place: as dots, or past four as a number.
type Tokens struct {
	// Dots are relative to the centre of the place.
	Dots     []petri.Point
	Text     string
	TextSize float64
}

// TokensOf returns the look of count tokens. A negative count is ω.
func TokensOf(count int64) Tokens {
	const ring, widestText = 6.0, 46.0
	switch {
	case count < 0:
		return Tokens{Text: "ω", TextSize: 16}
	case count > mostDots:
		text := strconv.FormatInt(count, 10)
		if len(text) > 5 {
			text = strconv.FormatFloat(float64(count), 'g', 2, 64)
		}
		return Tokens{Text: text, TextSize: min(14, widestText/float64(len(text)))}
	case count == 1:
		return Tokens{Dots: []petri.Point{{}}}
	}
	var look Tokens
	for i := range count {
		sin, cos := math.Sincos(math.Pi * float64(2*i+1) / float64(count))
		look.Dots = append(look.Dots, petri.Point{X: ring * sin, Y: ring * cos})
	}
	return look
}
