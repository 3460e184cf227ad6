package web_test

import (
	"net/http"
	"sync"
	"testing"

	"github.com/sluice-petri/sluice/web"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestMain(m *testing.M) { drive.Main(m) }

// siteHandler is shared, so that the site is compressed once for all tests.
var siteHandler = sync.OnceValues(func() (http.Handler, error) {
	site, err := web.Site()
	return web.Handler(site), err
})
