#!/bin/sh
# Runs a command on an X server of its own: ParaView needs one, even for a picture that is only saved.
# Without -noreset the server restarts after ParaView's first probe, and may refuse the second.
exec xvfb-run -a -s '-screen 0 1152x762x24 -noreset' "$@"
