package assets

import _ "embed"

// HanSnapshot is the JSON of an allocation snapshot that fits the text of Han and Jiang's example.
//
//go:embed snapshots/han.json
var HanSnapshot string
