#!/bin/sh
# Runs the Python that has PyVista, pandas and meshio, with no window. Without one, it exits with
# 77, which ctest reports as skipped.
root=$(cd "$(dirname "$0")/../.." && pwd)
python=${DLF_ECOSYSTEM:-$root/build-python/bin/python}
if [ -z "${DLF_ECOSYSTEM:-}" ] && [ ! -x "$python" ]; then
  echo "There is no $python. './run test' makes it, given micromamba, mamba or conda." >&2
  exit 77
fi
export PYTHONPATH="${PYTHONPATH:+$PYTHONPATH:}$root/Testing/NumPy"
export MPLBACKEND=agg PYVISTA_OFF_SCREEN=true PYTHONNOUSERSITE=1 PYTHONDONTWRITEBYTECODE=1
exec "$root/CMake/offscreen.sh" "$python" "$@"
