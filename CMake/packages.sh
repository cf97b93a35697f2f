# The Debian 12 packages that ./run and .ci/run need, and how they get them.
# shellcheck shell=bash disable=SC2034

build_packages=(
  g++ cmake ninja-build paraview paraview-dev python3-paraview python3-dev libeigen3-dev
  libopenmpi-dev libgtest-dev libgmock-dev libbenchmark-dev
  qtbase5-dev qttools5-dev qtxmlpatterns5-dev-tools libqt5sql5-sqlite)
display_packages=(xvfb xauth libgl1-mesa-dri libqt5svg5)
packaging_packages=(dpkg-dev file)
test_packages=(
  "${build_packages[@]}" "${display_packages[@]}" "${packaging_packages[@]}"
  git imagemagick iproute2 openmpi-bin)
lint_packages=(clang-format clang-tidy libomp-dev flake8 mypy shellcheck)

install_packages() {
  # Other systems bring their own ParaView; CMake says what is missing.
  command -v apt-get >/dev/null || return 0
  local name missing=() as_root=()
  for name; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] ||
      missing+=("$name")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0

  # --no-remove: ParaView's Python package would otherwise replace python3-vtk9 without asking.
  local install=(apt-get install -y --no-install-recommends --no-remove "${missing[@]}")
  echo "Installing ${missing[*]}" >&2
  [[ $EUID -eq 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update >&2 || true
  if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" >&2; then
    echo "The packages could not be installed. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
}
