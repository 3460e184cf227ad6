package engine

import (
	"github.com/sluice-petri/sluice/engine/control"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Topic is one part of the working behind a supervisor, such as its dependent siphons.
type Topic struct {
	Title string `json:"title"`
	// About introduces the points, or stands alone.
	About  string  `json:"about,omitempty"`
	Points []Point `json:"points"`
}

// A Point is one fact of a topic, with the part of the net that it is about.
type Point struct {
	// Name is a short handle such as "S5", and Text a line such as "S5 = S4 + S6".
	Name string `json:"name,omitempty"`
	Text string `json:"text"`
	// Tag is a word or two that sorts the point, such as "weakly dependent".
	Tag string `json:"tag,omitempty"`
	// Detail gives the reasoning in full sentences.
	Detail  string       `json:"detail,omitempty"`
	Places  []petri.ID   `json:"places,omitempty"`
	Thieves []petri.Term `json:"thieves,omitempty"`
	// Marking lists the marked places of a marking that the point is about.
	Marking []petri.Term `json:"marking,omitempty"`
}

func workingOf(s *control.Supervisor) []Topic {
	topics := make([]Topic, len(s.Working))
	for i, topic := range s.Working {
		topics[i] = Topic{Title: topic.Title, About: topic.About, Points: make([]Point, len(topic.Points))}
		for j, p := range topic.Points {
			point := Point{
				Name: p.Name, Text: p.Text, Tag: p.Tag, Detail: p.Detail,
				Places: s.Net.PlaceIDs(p.Places), Thieves: s.Net.Terms(p.Thieves),
			}
			for place, tokens := range p.Marking {
				if tokens != 0 {
					point.Marking = append(point.Marking, petri.Term{Place: s.Net.Places[place].ID, Weight: tokens})
				}
			}
			topics[i].Points[j] = point
		}
	}
	return topics
}
