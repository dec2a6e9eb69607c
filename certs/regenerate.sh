#!/bin/sh
# Remakes the certificates in this folder. Run it from the project's root.
set -eu
sci_sat=${1:-target/release/sci-sat}
sed -n 's/^\([a-z0-9_]*\): .*/\1/p' examples/paper.sci | while read -r name; do
  case $name in not_*) kinds=branch ;; *) kinds='tableau lemmas' ;; esac
  for kind in $kinds; do
    grep -E "^(let |$name: )" examples/paper.sci |
      "$sci_sat" prove - --quiet --proof "$(echo "$kind" | sed s/branch/auto/)" --cert "certs/$name.$kind.cert"
  done
done
