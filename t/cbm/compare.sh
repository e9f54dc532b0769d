#!/bin/sh
# Programs built for the host print what they print when built with cl65.
command -v cl65 > /dev/null || exit 77

work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1

fail() {
    echo "$*" >&2
    exit 1
}

# compare NAME LINES [RUNNER OPTION]...: the host's build has the name t/cbm/NAME.
compare() {
    name=$1
    lines=$2
    shift 2
    mkdir "$name" "$name/host" "$name/cc65" || exit 1
    (cd "$name/host" && "$builddir/t/cbm/$name") > host.txt ||
        fail "$name failed on the host"
    (cd "$name/cc65" && "$KERNAL_RUN" --exit-with-st "$@" "../../$name.prg") \
        < /dev/null > cc65.txt || fail "$name failed in kernal-run"
    cat host.txt
    diff cc65.txt host.txt || fail "the two builds of $name differ"
    [ "$(wc -l < host.txt)" -ge "$lines" ] || fail "$name printed too little"
}

# cl65 leaves its objects beside the sources.
cp "$srcdir/man/examples/port.c" "$srcdir/t/cbm/corners.c" \
    "$srcdir/t/cbm/low_level.c" . || exit 1
cl65 -t c64 -I "$srcdir/include" -o port.prg port.c || exit 1
cl65 -t c64 -o corners.prg corners.c low_level.c || exit 1

compare port 5
cmp port/host/Notes port/cc65/Notes || fail "the two builds wrote other bytes"
compare corners 50 --create --drive 8=disk.d64 --tape tape.tap
