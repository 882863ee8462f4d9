#!/usr/bin/env bash
# Gradescope runs this once, as it builds the image. For the Con course, install racket instead.
set -euo pipefail

packages=(ghc libghc-quickcheck2-dev)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${packages[@]}"
fi
