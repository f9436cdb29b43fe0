#!/usr/bin/env bash
# Usage: complete.sh SCRIPT WORD...
# Prints what the completion script offers for the last word.
# shellcheck source=/dev/null
source "$1"
COMP_WORDS=(herbrand-gvn "${@:2}")
COMP_CWORD=$(($# - 1))
function=$(complete -p herbrand-gvn | sed 's/.*-F \([^ ]*\).*/\1/')
"$function" herbrand-gvn "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
printf '%s\n' "${COMPREPLY[@]}"
