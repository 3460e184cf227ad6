package format

import (
	"fmt"
	"path"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// isRoutes goes by the content, and by the name when the content is not XML either.
func isRoutes(name, text string) bool {
	return cell.LooksLikeRoutes(text) || strings.EqualFold(path.Ext(name), ".cell") && !strings.HasPrefix(strings.TrimSpace(text), "<")
}

func readRoutes(name, text string) (*petri.Net, []string, error) {
	net, err := cell.ReadRoutes(text)
	if err != nil {
		return nil, nil, fmt.Errorf("%s:%s", name, strings.ReplaceAll(err.Error(), "\n", "\n"+name+":"))
	}
	return net, nil, nil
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
