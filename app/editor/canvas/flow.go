package canvas

import (
	"strconv"
	"time"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Firing is a step of the token game, shown as tokens that run along the transition's arcs.
type Firing struct {
	// Serial tells one firing from the next; 0 means that there is none.
	Serial     int
	Transition petri.TransitionIndex
	Duration   time.Duration
}

func (c *Canvas) renderFlow() *view.Node {
	firing := c.show.Firing
	if firing.Serial == 0 {
		return nil
	}
	flow := view.El("g.flow").Key(strconv.Itoa(firing.Serial)).
		Attr("style", "--half:"+strconv.FormatInt(firing.Duration.Milliseconds()/2, 10)+"ms")
	for i, a := range c.show.Net.Arcs {
		if a.Transition == firing.Transition && (a.Kind == petri.Input || a.Kind == petri.Output) && !c.hidden(a.Place) {
			flow.Add(circle(string(a.Kind), petri.Point{}, 1.5*figure.DotRadius).
				Attr("style", `offset-path:path("`+c.arcLook(i).geometry().Line()+`")`))
		}
	}
	return flow
}
