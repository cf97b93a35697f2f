#!/bin/sh
# with_server.sh RANKS CLIENT...
# Runs a client beside a pvserver. Call it in a network namespace of its own.
set -eu
PATH=$PATH:/usr/sbin:/sbin
ip link set lo up
# A server that is told to end while it exits can hang in its signal handler, so it is killed then.
if [ "$1" -gt 1 ]; then
  OMP_NUM_THREADS=1 timeout -k 10 300 mpirun -np "$1" pvserver --dr --server-port=11111 &
else
  timeout -k 10 300 pvserver --dr --server-port=11111 &
fi
server=$!
shift
trap 'kill "$server" 2>/dev/null || true' EXIT
until ss -Hltn 'sport = :11111' | grep -q .; do
  kill -0 "$server"
  sleep 0.2
done
"$@"
