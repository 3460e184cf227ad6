// Package browser gives the editor what only a browser has: files, timers, focus and workers.
package browser
