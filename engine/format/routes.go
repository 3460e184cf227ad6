package format

import (
	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

func readRoutes(text string) (*petri.Net, []string, error) {
	net, err := cell.ReadRoutes(text)
	return net, nil, err
}

func writeRoutes(net *petri.Net) (data []byte, warnings []string, err error) {
	if len(net.Places) == 0 {
		return []byte("version 1\n"), []string{"the net is empty, so there are no routes"}, nil
	}
	text, leftOut, err := cell.WriteRoutes(net)
	for _, what := range leftOut {
		warnings = append(warnings, "routes leave out "+what)
	}
	return []byte("version 1\n" + text), warnings, err
}
