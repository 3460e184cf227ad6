// Package raster draws a net as PNG. It stands apart from package format because it links fonts,
// which a program in a browser does not need.
package raster

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"strconv"

	"golang.org/x/image/vector"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

type canvas struct {
	image  *image.RGBA
	origin petri.Point
	scale  float64
	filler vector.Rasterizer
}

// PNG returns the picture of net as view shows it, at the scale of figure.PixelScale.
func PNG(ctx context.Context, net *petri.Net, view figure.View) (data []byte, warnings []string, err error) {
	s, warnings, err := scene.Of(net, view)
	if err != nil {
		return nil, nil, err
	}
	scale, small, err := figure.PixelScale(s.Box.Size())
	if err != nil {
		return nil, nil, err
	}
	size := s.Box.Size().Scale(scale)
	c := canvas{image: image.NewRGBA(image.Rect(0, 0, int(size.X), int(size.Y))), origin: s.Box.Min, scale: scale}
	draw.Draw(c.image, c.image.Rect, image.White, image.Point{}, draw.Src)
	for _, shape := range s.Shapes {
		if err := clock.Err(ctx); err != nil {
			return nil, nil, fmt.Errorf("the picture was not finished: %w", err)
		}
		c.shape(shape)
	}
	lacking, err := c.write(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	var file bytes.Buffer
	err = png.Encode(&file, c.image)
	return file.Bytes(), append(append(warnings, small...), lacking...), err
}

func ink(colour string, fade float64) image.Image {
	rgb, _ := strconv.ParseUint(colour[1:], 16, 32)
	return image.NewUniform(color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), uint8(255 * (1 - fade))})
}

func (c *canvas) pixel(p petri.Point) petri.Point { return p.Sub(c.origin).Scale(c.scale) }

func (c *canvas) shape(s scene.Shape) {
	var insides, strokes []polygon
	for _, run := range s.Outline() {
		line := flatten(run)
		insides = append(insides, line)
		if s.Stroke != "" {
			strokes = append(strokes, stroke(line, s.Paint)...)
		}
	}
	c.fill(insides, s.Fill, s.Fade)
	c.fill(strokes, s.Stroke, s.Fade)
}

// fill paints the union of polygons that turn the same way.
func (c *canvas) fill(polygons []polygon, colour string, fade float64) {
	var area image.Rectangle
	for _, corners := range polygons {
		for _, corner := range corners {
			p := c.pixel(corner)
			x, y := int(math.Floor(p.X)), int(math.Floor(p.Y))
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if area = area.Intersect(c.image.Rect); area.Empty() || colour == "" {
		return
	}
	c.filler.Reset(area.Dx(), area.Dy())
	for _, corners := range polygons {
		pen := c.filler.MoveTo
		for _, corner := range corners {
			p := c.pixel(corner)
			pen(float32(p.X-float64(area.Min.X)), float32(p.Y-float64(area.Min.Y)))
			pen = c.filler.LineTo
		}
		c.filler.ClosePath()
	}
	c.filler.Draw(c.image, area, ink(colour, fade), image.Point{})
}

type polygon []petri.Point

func flatten(run scene.Run) polygon {
	const pieces = 16
	line := polygon{run.Start}
	for _, step := range run.Steps {
		from := line[len(line)-1]
		for i := 1.0; len(step) == 3 && i < pieces; i++ {
			t, u := i/pieces, 1-i/pieces
			line = append(line, from.Scale(u*u*u).Add(step[0].Scale(3*u*u*t)).Add(step[1].Scale(3*u*t*t)).Add(step[2].Scale(t*t*t)))
		}
		line = append(line, step[len(step)-1])
	}
	if run.Closed {
		line = append(line, run.Start)
	}
	return line
}

// stroke covers a line with a rectangle for each piece. The pieces overlap a little, which closes the joints.
func stroke(line polygon, paint scene.Paint) []polygon {
	const overlap = 0.1
	var pieces []polygon
	travelled := 0.0
	for i, to := range line[1:] {
		from := line[i]
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		if length < 1e-6 {
			continue
		}
		along := to.Sub(from).Scale(1 / length)
		aside := petri.Point{X: -along.Y, Y: along.X}.Scale(paint.Width / 2)
		cover := func(start, end float64) {
			if start < end {
				a, b := from.Add(along.Scale(start-overlap)), from.Add(along.Scale(end+overlap))
				pieces = append(pieces, polygon{a.Add(aside), b.Add(aside), b.Sub(aside), a.Sub(aside)})
			}
		}
		if period := paint.Dash + paint.Gap; period == 0 {
			cover(0, length)
		} else {
			for start := -math.Mod(travelled, period); start < length; start += period {
				cover(max(start, 0), min(start+paint.Dash, length))
			}
		}
		travelled += length
	}
	return pieces
}
