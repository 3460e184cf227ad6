#!/bin/sh
# Makes sure that the browser tests have a Chromium, or says that they will be skipped.
[ -n "$SLUICE_CHROMIUM" ] && exit 0
for name in chromium chromium-browser google-chrome; do
	command -v "$name" >/dev/null && exit 0
done
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
	echo "Installing Chromium for the browser tests."
	apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends chromium fonts-dejavu-core >/dev/null && exit 0
fi
echo "SKIPPING the browser tests: no Chromium was found. Install it, or set SLUICE_CHROMIUM to its path."
[ -z "$CI" ]
