package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/sluice-petri/sluice/web"
)

var serveCommand = command{
	name:  "serve",
	brief: "serve the app to a browser",
	about: `Serves the app and prints its address, until Ctrl-C. The server only hands out the
app's files: nets are analysed in the browser and never reach it.

` + buildsOnce,
	example: "sluice serve --addr 127.0.0.1:9000",
	define: func(flags *flag.FlagSet) action {
		addr := flags.String("addr", "127.0.0.1:8080", "listen on `HOST:PORT`; port 0 picks a free one")
		return func(ctx context.Context, c *console, _ []string) error {
			if !isHostPort(*addr) {
				return usagef("--addr %q: give a host and a port, such as 127.0.0.1:8080", *addr)
			}
			site, err := web.SiteOrBuild(ctx, c.note)
			if err != nil {
				return err
			}
			return serve(ctx, c, *addr, web.Handler(site))
		}
	},
}

type serveReport struct {
	URL string `json:"url"`
}

func isHostPort(addr string) bool {
	_, port, err := net.SplitHostPort(addr)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	return err == nil
}

func serve(ctx context.Context, c *console, addr string, handler http.Handler) error {
	listener, err := net.Listen("tcp", addr)
	if errors.Is(err, errAddressInUse) {
		return fmt.Errorf("%s is already in use; choose another port with --addr, or port 0 for any free one", addr)
	}
	if err != nil {
		return fmt.Errorf("cannot serve on %s: %w", addr, err)
	}
	defer listener.Close()
	url := urlOf(listener.Addr().(*net.TCPAddr))
	if err := c.report(serveReport{url}, func(p *page) { p.paragraph("Sluice is at " + url + " (Ctrl-C stops)") }); err != nil {
		return err
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// urlOf returns an address that a browser can open, which "every interface" is not.
func urlOf(bound *net.TCPAddr) string {
	host := bound.IP.String()
	if bound.IP.IsUnspecified() {
		host = "localhost"
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)) + "/"
}
