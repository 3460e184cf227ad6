package drive

import (
	"context"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Kill crashes the tab's process, so that the page has no chance to save anything.
func (p *Page) Kill() {
	ctx, cancel := context.WithTimeout(p.ctx, time.Second)
	defer cancel()
	// A crashed tab never answers.
	_, _ = chromedp.Call(ctx, page.Crash, cdp.Empty{})
	p.close()
}

// Raise brings the tab to the front.
func (p *Page) Raise() {
	p.t.Helper()
	Call(p, page.BringToFront, cdp.Empty{})
}
