# shellcheck shell=bash
# Sourced by `build` and `check`: enters this folder, and puts the pinned tools on the PATH.
cd "$(dirname "${BASH_SOURCE[0]}")" || exit
root=$(cd ../.. && pwd)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
work=$root/target/python

if ! cmp -s requirements.txt "$work/tools/requirements.txt"; then
  python3 -m venv --clear "$work/tools"
  "$work/tools/bin/pip" install --quiet --requirement requirements.txt
  cp requirements.txt "$work/tools/"
fi
PATH=$work/tools/bin:$PATH
