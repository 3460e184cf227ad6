// Package elementary sorts a net's strict minimal siphons into elementary and dependent ones.
package elementary

import "strconv"

// Name returns the name of the siphon at a position in the list of minimal siphons.
func Name(position int) string { return "S" + strconv.Itoa(position+1) }
