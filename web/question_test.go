package web_test

import "testing"

func TestCanThisHappenInAnUnboundedNet(t *testing.T) {
	page := visit(t)
	open(page, "line.pnml", []byte(`<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">
		<place id="idle"><initialMarking><text>1</text></initialMarking></place><place id="busy"/><place id="stock"/>
		<transition id="start"/><transition id="finish"/>
		<arc id="a" source="idle" target="start"/><arc id="b" source="start" target="busy"/><arc id="c" source="busy" target="finish"/>
		<arc id="d" source="finish" target="idle"/><arc id="e" source="finish" target="stock"/></page></net></pnml>`))
	page.WaitText(".card", "It cannot deadlock.")
	page.Press("stock")
	page.WaitCount(".node.lit", 1)

	page.Press("Can this happen?")
	page.Fill("Conditions", "stock + nowhere > 1")
	page.WaitText(".problem", `Column 9: no place is called "nowhere"`)
	page.Fill("Conditions", "idle + busy = 2")
	page.WaitText(".reachability", "It cannot happen")
	page.Fill("Conditions", "stock >= 2, idle = 0")
	page.WaitText(".reachability", "It can happen, after 5 steps.")
	page.Screenshot("question")
	page.Press("Play the sequence")
	page.WaitText(".steps", "finish")
	page.WaitCount(".reachability", 0)
}
