#!/bin/sh
# Runs a client beside a pvserver. Call it in a network namespace of its own.
set -eu
PATH=$PATH:/usr/sbin:/sbin
ip link set lo up
pvserver --dr --server-port=11111 &
server=$!
trap 'kill "$server" 2>/dev/null || true' EXIT
until ss -Hltn 'sport = :11111' | grep -q .; do
  kill -0 "$server"
  sleep 0.2
done
"$@"
