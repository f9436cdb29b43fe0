#!/usr/bin/env bash
# Usage: refused.sh FILE
# Prints what herbrand-gvn says about FILE. Fails unless its status is 1 and the output is untouched.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
echo old >"$folder/out.ll"
status=0
herbrand-gvn "$1" -o "$folder/out.ll" 2>&1 || status=$?
[[ $status == 1 && $(ls -A "$folder") == out.ll && $(cat "$folder/out.ll") == old ]]
