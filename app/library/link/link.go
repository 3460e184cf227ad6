// Package link packs a net's file into the fragment of a URL, which browsers send to no server.
package link

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"
)

const (
	prefix = "v1."
	// maxUnpacked may rise in a later release, but never fall.
	maxUnpacked = 8 << 20
	// maxPacked keeps a link under the 1 MiB that Firefox accepts.
	maxPacked = 1_000_000
)

var errDamaged = errors.New("this link is damaged or was cut short; ask for it again, or for the file")

// Pack returns the fragment, without its "#", for a PNML document.
func Pack(pnml []byte) (string, error) {
	tooLarge := errors.New("this net is too large for a link; save it as PNML and send the file")
	if len(pnml) > maxUnpacked {
		return "", tooLarge
	}
	var packed bytes.Buffer
	// The level is valid and a buffer takes everything, so none of these can fail.
	w, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = w.Write(pnml)
	_ = w.Close()
	fragment := prefix + base64.RawURLEncoding.EncodeToString(packed.Bytes())
	if len(fragment) > maxPacked {
		return "", tooLarge
	}
	return fragment, nil
}

// Unpack returns the PNML document in a fragment.
func Unpack(fragment string) ([]byte, error) {
	text, known := strings.CutPrefix(fragment, prefix)
	if !known {
		return nil, errors.New("this link was made by a later version of Sluice; reload to update, and open it again")
	}
	r := flate.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(text)))
	pnml, err := io.ReadAll(io.LimitReader(r, maxUnpacked+1))
	if len(pnml) > maxUnpacked {
		return nil, fmt.Errorf("this link unpacks to more than the limit of %d MiB", maxUnpacked>>20)
	}
	if err != nil {
		return nil, errDamaged
	}
	return pnml, nil
}
