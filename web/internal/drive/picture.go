package drive

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
)

// Picture is Screenshot for the manual: 256 colours make the file less than half the size.
func (p *Page) Picture(name string) {
	p.t.Helper()
	p.shoot(name, func(data []byte) []byte {
		full, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			p.t.Fatal(err)
		}
		reduced := image.NewPaletted(full.Bounds(), paletteOf(full))
		draw.Draw(reduced, full.Bounds(), full, image.Point{}, draw.Src)
		var file bytes.Buffer
		if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, reduced); err != nil {
			p.t.Fatal(err)
		}
		return file.Bytes()
	})
}

// paletteOf keeps taking the colour whose pixels are worst served so far, so that flat areas stay exact.
func paletteOf(picture image.Image) color.Palette {
	type shade struct {
		color.RGBA
		pixels, miss int
	}
	var shades []shade
	index := map[color.RGBA]int{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			c := color.RGBAModel.Convert(picture.At(x, y)).(color.RGBA)
			if _, seen := index[c]; !seen {
				index[c], shades = len(shades), append(shades, shade{RGBA: c, miss: 3 * 255 * 255})
			}
			shades[index[c]].pixels++
		}
	}
	square := func(a, b uint8) int { return (int(a) - int(b)) * (int(a) - int(b)) }
	var palette color.Palette
	for range min(256, len(shades)) {
		worst := shades[0]
		for _, s := range shades {
			if s.pixels*s.miss > worst.pixels*worst.miss {
				worst = s
			}
		}
		palette = append(palette, worst.RGBA)
		for i, s := range shades {
			shades[i].miss = min(s.miss, square(s.R, worst.R)+square(s.G, worst.G)+square(s.B, worst.B))
		}
	}
	return palette
}
