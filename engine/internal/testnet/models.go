package testnet

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Kanban returns Ciardo and Tilgner's four kanban cells, with so many cards each.
func Kanban(t testing.TB, cards int) *petri.Net {
	var text strings.Builder
	for cell := 1; cell <= 4; cell++ {
		text.WriteString(strings.ReplaceAll(fmt.Sprintf(
			"cards#=%d busy#=0 faulty#=0 done#=0; fail#: busy# -> faulty#; redo#: faulty# -> busy#; pass#: busy# -> done#\n", cards), "#", fmt.Sprint(cell)))
	}
	return Build(t, text.String()+`enter: cards1 -> busy1; leave: done4 -> cards4
		split: done1 cards2 cards3 -> cards1 busy2 busy3; join: done2 done3 cards4 -> cards2 cards3 busy4`)
}

// FMS returns Ciardo and Trivedi's flexible manufacturing system, with so many pallets of each of three kinds.
func FMS(t testing.TB, pallets int) *petri.Net {
	return Build(t, fmt.Sprintf(`raw1=%d raw2=%[1]d raw3=%[1]d M1=3 M2=1 M3=2
		start1: raw1 -> wait1; load1: wait1 M1 -> on1; unload1: on1 -> made1 M1
		sell1: made1 -> ship1; back1: ship1 -> raw1; offer1: made1 -> mate1
		start2: raw2 -> wait2; load2: wait2 M2 -> on2; unload2: on2 -> made2 M2
		sell2: made2 -> ship2; back2: ship2 -> raw2; offer2: made2 -> mate2
		join: mate1 mate2 -> pair; start12: pair -> wait12; load12: wait12 M3 -> on12
		unload12: on12 -> ship12 M3; back12: ship12 -> raw1 raw2
		start3: raw3 -> wait3; work3: wait3 M2 -> ship3 M2; back3: ship3 -> raw3`, pallets))
}

// Philosophers returns a table at which each may take either fork first.
func Philosophers(t testing.TB, seats int) *petri.Net {
	var text strings.Builder
	for seat := range seats {
		fmt.Fprintf(&text, "think%d=1 fork%[1]d=1\n", seat)
	}
	for seat := range seats {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(seat), "@", fmt.Sprint((seat+1)%seats)).Replace(`
			takeLeft#: think# fork# -> left#; thenRight#: left# fork@ -> eat#
			takeRight#: think# fork@ -> right#; thenLeft#: right# fork# -> eat#
			rest#: eat# -> think# fork# fork@
		`))
	}
	return Build(t, text.String())
}
