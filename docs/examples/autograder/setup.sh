#!/usr/bin/env bash
# Gradescope runs this once, as it builds the image.
set -euo pipefail

if grep -Eiq "^[^#]*\.rkt[\"']" "$(dirname "$0")/assignment.toml"; then
  # The reader of a file that DrRacket saved with a comment box needs these libraries.
  packages=(racket libcairo2 libpangocairo-1.0-0 libjpeg-dev)
else
  packages=(ghc libghc-quickcheck2-dev)
fi
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${packages[@]}"
fi

user=${STUDENT_USER:-student}
id -- "$user" >/dev/null 2>&1 || useradd --no-create-home --shell /usr/sbin/nologin -- "$user"
