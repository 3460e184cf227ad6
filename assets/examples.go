// Package assets holds the files that are built into Sluice.
package assets

import "embed"

//go:embed nets/*.pnml
var nets embed.FS

// An Example is a manufacturing cell from the literature, as PNML without a drawing.
type Example struct {
	// File is the example's file name, such as uzam.pnml.
	File string
	// Title is the name of the net.
	Title string
	// About says in a sentence what the cell is and where it comes from.
	About string
}

// Examples lists the examples, with the best one for a first visit at the front.
func Examples() []Example {
	return []Example{
		{"uzam.pnml", "Uzam's cell", "Two part types share two robots and four machines (Uzam, 2002)."},
		{"ezpeleta.pnml", "Ezpeleta's cell", "The classic benchmark: three part types, three robots, four machines (Ezpeleta, Colom and Martínez, 1995)."},
		{"ezpeleta-3.pnml", "Ezpeleta's cell, larger machines", "The same cell with machines that hold three parts each."},
		{"zhu.pnml", "Zhu's cell", "Operations that hold several resources at once, rebuilt from the invariants in Zhu's paper."},
		{"xu-small.pnml", "Xu's small cell", "Two part types and a weighted claim, rebuilt from the invariants in Xu et al."},
		{"xu-cell.pnml", "A cell after Xu et al.", "Three part types and seven resources. Not the paper's exact net: one route is a guess."},
		{"yan-cell.pnml", "A cell after Yan et al.", "Parts that keep one resource while they wait for another. Not the paper's exact net: two places are a guess."},
	}
}

// Data returns the example's PNML, or nil if e did not come from Examples.
func (e Example) Data() []byte {
	data, _ := nets.ReadFile("nets/" + e.File)
	return data
}
