package web

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
)

// An icon is icon.svg as a PNG, which installers ask for.
type icon struct {
	name string
	size int
	// maskable icons fill their square, and keep the mark where no mask cuts it.
	maskable bool
}

var icons = []icon{{"icon-192.png", 192, false}, {"icon-512.png", 512, false}, {"icon-maskable.png", 512, true}}

func (i icon) png() ([]byte, error) {
	const side, maskableSide = 64.0, 80.0 // in the units of icon.svg
	unit := side / float64(i.size)
	if i.maskable {
		unit = maskableSide / float64(i.size)
	}
	// cover turns the distance from a shape's edge into the share of a pixel that it fills.
	cover := func(distance float64) float64 { return min(1, max(0, 0.5-distance/unit)) }
	at := func(pixel int) float64 { return side/2 + (float64(pixel-i.size/2)+0.5)*unit }

	picture := image.NewNRGBA(image.Rect(0, 0, i.size, i.size))
	for row := range i.size {
		for column := range i.size {
			x, y := at(column), at(row)
			white, opaque := cover(fromMark(x, y)), 1.0
			if !i.maskable {
				opaque = cover(fromBox(x-32, y-32, 32, 32, 15))
			}
			lighten := func(teal float64) uint8 { return uint8(teal + (255-teal)*white) }
			picture.SetNRGBA(column, row, color.NRGBA{lighten(0x0f), lighten(0x6e), lighten(0x84), uint8(255 * opaque)})
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, picture)
	return file.Bytes(), err
}

// fromMark is the signed distance from a place with a token, an arc and a transition.
func fromMark(x, y float64) float64 {
	radius := math.Hypot(x-23, y-32)
	return min(math.Abs(radius-12)-2.25, radius-4.5, fromBox(x-40, y-32, 5, 2.25, 0), fromBox(x-48, y-32, 4, 16, 2.5))
}

// fromBox is the signed distance from a rounded box about the origin.
func fromBox(x, y, halfWidth, halfHeight, corner float64) float64 {
	dx, dy := math.Abs(x)-halfWidth+corner, math.Abs(y)-halfHeight+corner
	return math.Hypot(max(dx, 0), max(dy, 0)) + min(max(dx, dy), 0) - corner
}
