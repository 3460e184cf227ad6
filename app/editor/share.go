package editor

import (
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	shareMenu = "Share link"
	linkID    = "share-link"
	// longLink is where mail and chat programs begin to cut links short.
	longLink = 8000
)

// A share is the link that was made last.
type share struct {
	link   string
	copied bool
}

func (e *Editor) shareNet() {
	e.stopTask()
	e.startTask("Making a link", work.Request{Job: work.Share, Net: e.shown()}, func(reply work.Reply) {
		page, _ := e.host.Address()
		e.kept.share, e.menu = share{link: page + "#" + reply.Fragment}, shareMenu
		e.host.Focus(linkID)
	})
}

func (e *Editor) renderShare() *view.Node {
	s, label := &e.kept.share, "Copy link"
	if e.menu != shareMenu {
		return view.El("div.menu.last")
	}
	if s.copied {
		label = "Copied"
	}
	return view.El("div.menu.last", view.El("div.backdrop").OnClick(func() { e.menu = "" }),
		view.El("div.island.menu-list.share",
			view.El("input").Attr("type", "text").Attr("id", linkID).Attr("aria-label", shareMenu).Attr("value", s.link).Flag("readonly", true),
			ui.Primary(ui.NoIcon, label, func() {
				e.host.CopyLink(s.link, func() {
					s.copied = true
					e.root.Render()
				})
			}),
			ui.Hint("The whole net is in the link, and nothing is uploaded. Whoever opens it gets a copy of their own."),
			view.If(len(s.link) > longLink, ui.Hint("Some mail and chat programs cut a link this long. A PNML file is safer.")),
		))
}

// AddressChanged opens a link that was put in the address bar of this tab.
func (e *Editor) AddressChanged() { e.openLink(e.refuse) }

// openLink opens the net in the address as a new one, and reports whether there is any.
func (e *Editor) openLink(fail func(error)) bool {
	_, fragment := e.host.Address()
	version, _, dotted := strings.Cut(fragment, ".")
	if !dotted || strings.TrimRight(version, "0123456789") != "v" {
		return false
	}
	request := work.Request{Job: work.Open, File: work.File{Name: "link.pnml"}, Fragment: fragment}
	e.openNet(request, func(net *petri.Net) {
		e.setNet(net)
		// From now on a reload is to show the user's copy, and not make another.
		if e.kept.net.stored {
			e.host.DropFragment()
		}
	}, func(err error) {
		e.host.DropFragment()
		fail(err)
	})
	return true
}
