#!/bin/sh
# Other tools read the images that we write, and we read theirs.
for tool in cbmconvert cc1541; do
    command -v $tool >/dev/null || {
        echo "$tool is not installed"
        exit 77
    }
done

work=$(mktemp -d) || exit
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

fail() {
    echo "FAIL: $*"
    exit 1
}

transfer() {
    "${builddir:?}/t/disk/transfer" "$@" || fail "transfer $*: error $?"
}

# data SIZE FILE
data() {
    awk -v size="$1" 'BEGIN {
        for (n = 0; n < size; n++) printf "%c", 33 + (n + int(n / 89)) % 90
    }' >"$2"
}

# The sizes are around the end of a block, and the last fills most of a side.
sizes="1 253 254 255 508 150000"
for size in $sizes; do
    data "$size" "data$size"
done
# Both fill their last block. The long one needs a second group of side sectors.
data $((127 * 300)) records
data $((127 * 1500)) long-records

# check KIND CBMCONVERT_LETTER RECORDS
check() {
    kind=$1 letter=$2 records=$3
    mkdir "$kind" && cd "$kind" || exit

    for size in $sizes; do
        transfer "ours.$kind" put "F$size,P,W" <"../data$size"
        cc1541 -q -f "f$size" -w "../data$size" "cc1541.$kind" >/dev/null ||
            fail "cc1541 cannot make a $kind"
        cp "../data$size" "g$size.prg"
    done
    transfer "ours.$kind" put "@:F255,P,W" <../data255
    # cc1541 4.0 rejects every D71 and D81, even its own.
    if [ "$kind" = d64 ] || cc1541 -q -m -V "cc1541.$kind" 2>/dev/null; then
        cc1541 -q -m -V "ours.$kind" || fail "cc1541 rejects our $kind"
    fi
    cbmconvert -N -d "ours.$kind" || fail "cbmconvert cannot read our $kind"
    cbmconvert "-D$letter" "cbmconvert.$kind" -n g*.prg ||
        fail "cbmconvert cannot make a $kind"
    for size in $sizes; do
        cmp "f$size.prg" "../data$size" || fail "cbmconvert misreads our $kind"
        transfer "cc1541.$kind" get "F$size" >got
        cmp got "../data$size" || fail "we misread cc1541's $kind"
        transfer "cbmconvert.$kind" get "G$size" >got
        cmp got "../data$size" || fail "we misread cbmconvert's $kind"
    done

    # On a D71, this needs the second side.
    more=data150000
    [ "$kind" != d64 ] || more=data508
    transfer "cc1541.$kind" put MORE,P,W <"../$more"
    transfer "cc1541.$kind" get F150000 >got
    cmp got ../data150000 || fail "we overwrote a file on cc1541's $kind"

    # cc1541 rejects any disk with a REL file.
    transfer "rel.$kind" put R 127 <"../$records"
    cbmconvert -N -d "rel.$kind" 2>complaints
    cmp r.l7F "../$records" || fail "cbmconvert misreads our REL on a $kind"
    # cbmconvert knows no super side sector: it complains of a 1581's too.
    if [ "$kind" != d81 ]; then
        [ ! -s complaints ] || fail "$kind: $(cat complaints)"
        cbmconvert "-D$letter" "their-rel.$kind" -n r.l7F ||
            fail "cbmconvert cannot put a REL on a $kind"
        transfer "their-rel.$kind" get R 127 >got
        cmp got "../$records" || fail "we misread cbmconvert's REL on a $kind"
        transfer "their-rel.$kind" put R 127 <"../$records"
    fi
    cd ..
}

check d64 4 records
check d71 7 records
check d81 8 long-records
