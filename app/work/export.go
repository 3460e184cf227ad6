package work

import "github.com/sluice-petri/sluice/engine/petri"

// A Bitmap tells the page to turn the SVG in a reply's File into a PNG of this size in pixels.
type Bitmap = petri.Point

// ExportTable writes the supervisor as a table. It fills File and Warnings.
const ExportTable Job = "export-table"
