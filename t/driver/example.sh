#!/bin/sh
# kernal-driver(7) shows a part of the driver that is built, and that works.
page=$srcdir/man/kernal-driver.7

work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT

sed -n '/^\.Bd -literal$/,/^\.Ed/{/^\./d;s/\\e/\\/g;p;}' "$page" > "$work/shown"
sed -n '/^static size_t queue_room(/q; /^static int queue_read(/,$p' \
    "$srcdir/man/examples/queue.c" | sed '$d' >"$work/built"
[ -s "$work/built" ] && diff "$work/shown" "$work/built" || exit 1

"$builddir/t/driver/queue" FIRST SECOND > "$work/printed" || exit 1
printf 'FIRST, status 0\nSECOND, status 64\n' | diff - "$work/printed" || exit 1

! "$builddir/t/driver/queue" "$(printf '%070d' 0)" 2> "$work/said" &&
    grep -x 'queue: it is full' "$work/said"
