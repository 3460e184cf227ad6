package petri

// A Limit asks that the sum of Terms stay at or below Bound. Terms names each place once,
// and is shared between copies of a net, so it is replaced and never changed.
type Limit struct {
	Terms []Term `json:"terms"`
	Bound int64  `json:"bound"`
}
