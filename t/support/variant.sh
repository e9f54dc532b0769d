# shellcheck shell=sh
# For scripts that build a variant; make sets $variants and $MAKE.

source=${variants:?run this through make}/source

die() {
    echo "$*" >&2
    exit 1
}

# Enters the variant's folder and configures it, if that has not been done.
# libtool starts once for each file, and does so faster under sh than bash.
enter_variant() {
    mkdir -p "$variants/$1" && cd "$variants/$1" || exit
    shift
    [ -f Makefile ] ||
        CONFIG_SHELL=/bin/sh "$source/configure" "$@" >configure.log 2>&1 ||
        { tail configure.log >&2; die "configure failed in $PWD"; }
}

build() {
    $MAKE -s --no-print-directory V=0 "$@" >make.log || {
        tail -n 150 make.log >&2
        die "make failed in $PWD"
    }
}
