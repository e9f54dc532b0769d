#!/bin/sh
# The XMODEM example exchanges files with lrzsz's sx and rx. The transfers run
# side by side, since each spends its time waiting.
for tool in acme sx rx; do
    command -v $tool >/dev/null || exit 77
done
work=$(mktemp -d) || exit 99
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 99

acme -f cbm -o xmodem.prg "${srcdir:?}/man/examples/xmodem.asm" || exit

# Every byte value, and a short last block that XMODEM pads with $1A.
cat >data.asm <<'END'
* = 0
!for i, 0, 2999 { !byte <(i + (i >> 8)) }
END
acme -o data data.asm || exit
printf '!fill 72, 26\n' >>data.asm
acme -o padded data.asm || exit

# transfer NAME DIRECTION COMMAND... runs the example against the command, in a
# folder of that name. The file goes from "from" to "to".
transfer() (
    name=$1 direction=$2
    shift 2
    mkdir "$name" && cd "$name" && cp ../data from || exit
    [ "$direction" = s ] && file=from || file=to
    printf '%s\n' "$direction" "$file" |
        "$KERNAL_RUN" --timeout 60 --rs232 pty:line ../xmodem.prg >screen 2>&1 &
    runner=$!
    until [ -e line ] || [ -s screen ]; do
        sleep 0.1
    done
    # lrzsz flushes a terminal as it exits, which on a pseudo-terminal can throw
    # its own last ACK away. So it gets pipes.
    # shellcheck disable=SC2002,SC2094
    cat line 2>/dev/null | { "$@" 2>peer || echo "$name: $1 failed" >&2; } |
        cat >line
    wait $runner || echo "$name: the example failed: $(cat screen)"
    cmp to ../padded
)

{
    transfer receive r sx from &
    transfer receive-1k r sx -k from &
    transfer send-checksum s rx to &
    transfer send-crc s rx -c to &
    wait
} >complaints 2>&1

printf 's\nmissing\n' |
    "$KERNAL_RUN" --timeout 60 --rs232 loop xmodem.prg >screen 2>&1
[ $? = 1 ] && grep -qi 'file not found' screen ||
    echo "a missing file gave: $(cat screen)" >>complaints

cat complaints
[ ! -s complaints ]
