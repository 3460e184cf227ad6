package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
)

const halfShaded ui.Icon = "M4 12a8 8 0 1016 0 8 8 0 10-16 0M12 4v16M12 8.5l3.5-3.5M12 13l6-6M12 17.5l7.5-7.5"

// renderThemeSwitch draws the button that theme.js works: the theme is the page's, since
// it must be right before this program has loaded.
func renderThemeSwitch() *view.Node {
	return ui.IconButton(halfShaded, "Switch between light and dark", func() {}).Attr("id", "theme-switch")
}
