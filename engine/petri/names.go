package petri

import (
	"fmt"
	"strings"
)

// names finds the nodes of one kind by what a user calls them: a name or an id.
type names struct {
	kind    string
	labels  map[ID]string
	meaning map[string][]ID
}

func newNames(kind string, nodes []*Node) names {
	n := names{kind, make(map[ID]string, len(nodes)), make(map[string][]ID, len(nodes))}
	for _, node := range nodes {
		id, label := node.ID, node.Label()
		n.labels[id] = label
		n.meaning[label] = append(n.meaning[label], id)
		if label != string(id) {
			n.meaning[string(id)] = append(n.meaning[string(id)], id)
		}
	}
	return n
}

func (n *Net) placeNames() names { return newNames("place", n.Nodes()[:len(n.Places)]) }

// FindTransition returns the transition that has text as its name or its id. It is an
// error if several have; "#" before an id then tells them apart.
func (n *Net) FindTransition(text string) (TransitionIndex, error) {
	id, err := newNames("transition", n.Nodes()[len(n.Places):]).findMarked(text)
	return n.Index().Transitions[id], err
}

// FindPlace returns the place that has text as its name or its id, as FindTransition does.
func (n *Net) FindPlace(text string) (PlaceIndex, error) {
	id, err := newNames("place", n.Nodes()[:len(n.Places)]).findMarked(text)
	return n.Index().Places[id], err
}

func (n names) findMarked(text string) (ID, error) {
	if id, marked := strings.CutPrefix(text, "#"); marked && n.meaning[text] == nil {
		return n.findID(id)
	}
	return n.find(text)
}

func (n names) find(text string) (ID, error) {
	switch ids := n.meaning[text]; len(ids) {
	case 0:
		return "", fmt.Errorf("no %s is called %q", n.kind, text)
	case 1:
		return ids[0], nil
	default:
		return "", fmt.Errorf("%q stands for %d %ss; give an id, such as #%s or #%s",
			text, len(ids), n.kind, quoteName(string(ids[0])), quoteName(string(ids[1])))
	}
}

func (n names) findID(text string) (ID, error) {
	if _, known := n.labels[ID(text)]; !known {
		return "", fmt.Errorf("no %s has the id %q", n.kind, text)
	}
	return ID(text), nil
}

// spell writes a node in the plainest way that can mean no other.
func (n names) spell(id ID) string {
	for _, text := range []string{n.labels[id], string(id)} {
		if len(n.meaning[text]) == 1 {
			return quoteName(text)
		}
	}
	return "#" + quoteName(string(id))
}
