#!/bin/sh
# The terminal example talks to itself through a loopback plug, and names a port
# that it cannot have.
terminal=${builddir:?}/t/rs232/terminal

echo 'Hello, world' | "$terminal" loop | grep -x 'Hello, world' || exit
"$terminal" "${srcdir:?}/missing" 2>&1 </dev/null | grep 'missing: no such port'
