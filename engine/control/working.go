package control

import (
	"fmt"

	"github.com/sluice-petri/sluice/engine/internal/elementary"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A Topic is one part of a policy's working, such as its dependent siphons.
type Topic struct {
	Title string
	// About introduces the points, or stands alone.
	About  string
	Points []Point
}

// A Point is one fact of a topic. Its places are those of the controlled net.
type Point struct {
	// Name is a short handle such as "S5", and Text a line such as "S5 = S4 + S6".
	Name, Text string
	// Tag is a word or two that sorts the point, and Detail gives the reasoning in full sentences.
	Tag, Detail string
	Places      []petri.PlaceIndex
	Thieves     []petri.Flow
	// Marking is set when the point is about one marking.
	Marking petri.Marking
}

// guardTopic shows the siphon and thieves behind each constraint, which must all guard one
// of the net's minimal siphons and be in the order of their monitors.
func guardTopic(net *petri.Net, siphons []structure.Siphon, constraints []constraint) Topic {
	topic := Topic{
		Title: "Siphons and their monitors",
		About: "A siphon that runs short of tokens stays short. Its thieves are the operations outside it that hold its resources, " +
			"and its monitor limits how much they can take.",
	}
	nameOf, monitors := siphonNamer(siphons), monitorNames(net, len(constraints))
	for i, c := range constraints {
		topic.Points = append(topic.Points, Point{
			Name: nameOf(c.Siphon), Text: setOf(net, c.Siphon), Tag: "monitor " + monitors[i],
			Detail: fmt.Sprintf("It starts with %s, and its thieves hold %s of them. %s keeps %s ≤ %d.",
				wording.Counted(tokensIn(net, c.Siphon), "token"), sumOf(net, c.Thieves), monitors[i], sumOf(net, c.Weights), c.Bound),
			Places: c.Siphon, Thieves: c.Thieves,
		})
	}
	return topic
}

// siphonNamer returns a function that gives the name of one of the minimal siphons.
func siphonNamer(siphons []structure.Siphon) func(places []petri.PlaceIndex) string {
	names := make(map[string]string, len(siphons))
	for i, s := range siphons {
		names[fmt.Sprint(s.Places)] = elementary.Name(i)
	}
	return func(places []petri.PlaceIndex) string { return names[fmt.Sprint(places)] }
}

// monitorNames returns the names that the next n monitors of net will get.
func monitorNames(net *petri.Net, n int) []string {
	ids, names := net.IDSource(), make([]string, n)
	for i := range names {
		names[i] = string(ids.Next(monitorPrefix))
	}
	return names
}

// tokensIn is for a set whose tokens are known to fit in 64 bits.
func tokensIn(net *petri.Net, places []petri.PlaceIndex) int64 {
	var tokens int64
	for _, p := range places {
		tokens += net.Places[p].Tokens
	}
	return tokens
}

func sumOf(net *petri.Net, weights []petri.Flow) string { return net.Sum(net.Terms(weights)) }
