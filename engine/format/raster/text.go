package raster

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

// write draws the scene's texts, and warns of the characters that the font lacks.
func (c *canvas) write(ctx context.Context, s *scene.Scene) (warnings []string, err error) {
	regular, regularErr := opentype.Parse(goregular.TTF)
	bold, boldErr := opentype.Parse(gobold.TTF)
	if err := errors.Join(regularErr, boldErr); err != nil {
		return nil, err
	}
	lacks := func(r rune) bool {
		glyph, _ := regular.GlyphIndex(nil, r)
		return glyph == 0 && !unicode.IsSpace(r)
	}
	for _, t := range s.Texts {
		if err := clock.Err(ctx); err != nil {
			return nil, fmt.Errorf("the picture was not finished: %w", err)
		}
		typeface := regular
		if t.Bold {
			typeface = bold
		}
		face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: t.Size * c.scale, DPI: 72})
		if err != nil {
			return nil, err
		}
		t.Text = spell(t.Text, lacks)
		c.text(t, face)
	}
	return markup.Lacking("the PNG's font", s.Strings(), lacks), nil
}

func spell(text string, lacks func(rune) bool) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case lacks(r):
			fmt.Fprintf(&out, "[%U]", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (c *canvas) text(t scene.Text, face font.Face) {
	put := func(at petri.Point, colour string, fade float64) {
		at = c.pixel(at)
		pen := font.Drawer{Dst: c.image, Src: ink(colour, fade), Face: face, Dot: fixed.Point26_6{X: fixed.Int26_6(at.X * 64), Y: fixed.Int26_6(at.Y * 64)}}
		if !t.Left {
			pen.Dot.X -= pen.MeasureString(t.Text) / 2
		}
		pen.DrawString(t.Text)
	}
	const haloCopies = 8
	for i := 0.0; t.Halo && i < haloCopies; i++ {
		y, x := math.Sincos(2 * math.Pi * i / haloCopies)
		put(t.Baseline().Add(petri.Point{X: x, Y: y}.Scale(scene.HaloWidth)), scene.Paper, 0)
	}
	put(t.Baseline(), t.Colour, t.Fade)
}
