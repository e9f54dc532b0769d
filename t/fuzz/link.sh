# shellcheck shell=sh
# link_fuzzer NAME OUTPUT [MORE]... builds one target against the library in
# the current folder, with $CC and $CFLAGS, from the tree at $srcdir.
# shellcheck disable=SC2086,SC2154
link_fuzzer() {
    fuzzer=$srcdir/t/fuzz/$1.c output=$2
    shift 2
    $CC $CFLAGS -I"$srcdir/include" -I"$srcdir/lib" -I"$srcdir/drivers" \
        -I"$srcdir/t" -c -o "$output.o" "$fuzzer" &&
        ./libtool --quiet --tag=CC --mode=link $CC $CFLAGS -o "$output" \
            "$output.o" "$@" libinternal.la
}

all_fuzzers() {
    for fuzzer in "$srcdir"/t/fuzz/*.c; do
        basename "$fuzzer" .c
    done
}
