// Command editor is the app's page.
package main

import (
	"github.com/sluice-petri/sluice/app/browser"
	"github.com/sluice-petri/sluice/app/editor"
	"github.com/sluice-petri/sluice/app/view"
)

func main() {
	root := view.Mount("app")
	e := editor.New(browser.Window{}, root)
	root.OnWindow("keydown", e.KeyDown)
	e.Start()
	select {}
}
