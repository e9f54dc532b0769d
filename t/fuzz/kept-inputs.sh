#!/bin/sh
# Gives each fuzz target no bytes at all, and then each input kept for it.
# shellcheck source=t/fuzz/link.sh
. "$srcdir/t/fuzz/link.sh"

work=$(mktemp -d) || exit 99
trap 'rm -rf "$work"' EXIT
status=0
for name in $(all_fuzzers); do
    set -- "$srcdir/t/fuzz/inputs/$name"/*
    [ -e "$1" ] || shift
    link_fuzzer "$name" "$work/$name" t/libfuzzmain.la &&
        (cd "$work" && "./$name" /dev/null "$@") || status=1
done
exit $status
