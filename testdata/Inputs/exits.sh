#!/usr/bin/env bash
# Usage: exits.sh STATUS COMMAND...
# Succeeds if COMMAND ends with STATUS.
expected=$1
shift
"$@"
status=$?
if [ "$status" -ne "$expected" ]; then
    echo "$1 ended with status $status, not $expected" >&2
    exit 1
fi
