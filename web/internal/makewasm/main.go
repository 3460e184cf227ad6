// Makewasm builds the WebAssembly programs into web/built. `make wasm` runs it at the module's root.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/sluice-petri/sluice/web/internal/programs"
)

func main() {
	if err := programs.Compile(context.Background(), ".", "web/built"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
