# The Debian packages that ./run and the scripts in .ci need, and how they get them.
# shellcheck shell=bash

# Installs those of the named packages that are missing.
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

# Debian's releases build ParaView on different libraries, which its own dependencies tell.
paraview_uses() {
  [[ $(dpkg-query -W -f '${Depends}' paraview 2>/dev/null) == *"$1"* ]]
}

install_core_packages() {
  install_packages g++ cmake ninja-build libeigen3-dev libgtest-dev libgmock-dev libbenchmark-dev "$@"
}

install_build_packages() {
  install_core_packages paraview paraview-dev python3-paraview python3-dev python3-numpy \
    libopenmpi-dev
  local more=(qtbase5-dev qttools5-dev qtxmlpatterns5-dev-tools libqt5sql5-sqlite)
  if paraview_uses libqt6; then
    more=(qt6-base-dev qt6-tools-dev libqt6sql6-sqlite xsltproc)
  fi
  if paraview_uses libvtk9; then
    more+=(libvtk9-dev python3-vtk9)
  fi
  install_packages "${more[@]}"
}

install_display_packages() {
  install_build_packages
  # Without Qt's plugin for SVG, ParaView has no icons.
  local icons=libqt5svg5
  if paraview_uses libqt6; then
    icons=qt6-svg-plugins
  fi
  install_packages xvfb xauth libgl1-mesa-dri "$icons"
}

install_portable_packages() {
  install_packages g++ binutils cmake ninja-build libeigen3-dev python3
}

install_packaging_packages() {
  install_build_packages
  install_packages dpkg-dev file
}

install_test_packages() {
  install_display_packages
  install_packaging_packages
  install_packages git imagemagick iproute2 openmpi-bin python3-ezdxf python3-matplotlib \
    python3-mypy python3-venv
}

install_windows_packages() {
  install_core_packages g++-mingw-w64-x86-64-posix gcc-mingw-w64-x86-64-posix
}

install_lint_packages() {
  install_packages clang-format clang-tidy libomp-dev flake8 mypy shellcheck
}

has_conda() {
  command -v micromamba mamba conda >/dev/null
}

# from_conda_forge FOLDER PACKAGE... installs them there, or fails and leaves no folder.
from_conda_forge() {
  local client
  for client in micromamba mamba conda; do
    if command -v "$client" >/dev/null; then
      "$client" create --quiet --yes --prefix "$1" --override-channels --channel conda-forge \
        "${@:2}" >&2 && return
      rm -rf "$1"
    fi
  done
  return 1
}

# Makes the given folder a Python for Testing/Ecosystem, where there is a conda. Debian's PyVista
# would need a VTK that conflicts with ParaView's.
install_ecosystem() {
  local wanted=(pyvista meshio pandas pandas-stubs matplotlib-base networkx trackpy mypy)
  # Written last, so that an interrupted or outdated folder is made again.
  [[ $(cat "$1/wanted" 2>/dev/null) != "${wanted[*]}" ]] || return 0
  rm -rf "$1"
  if from_conda_forge "$1" "${wanted[@]}"; then
    echo "${wanted[*]}" >"$1/wanted"
  else
    echo "The tests with PyVista, pandas and meshio will be skipped: they take micromamba, mamba" \
      "or conda, and conda-forge." >&2
  fi
}

# Prints the clang-tidy to use. Debian 12's spends most of its time in Eigen's and VTK's headers,
# which version 22 skips. Where that can be installed into the given folder, it is.
fastest_clang_tidy() {
  if [[ -x $1/bin/clang-tidy ]] || from_conda_forge "$1" clang-tools=22 clang-22; then
    echo "$1/bin/clang-tidy"
  else
    echo clang-tidy
  fi
}

# Prints the actionlint to use, which Debian lacks, or nothing. It may install it into the folder.
find_actionlint() {
  command -v actionlint && return
  if [[ -x $1/bin/actionlint ]] || from_conda_forge "$1" actionlint; then
    echo "$1/bin/actionlint"
  fi
}

# compilers_for_glibc FOLDER VERSION installs a GCC that links to that glibc, and prints the start
# of its programs' paths.
compilers_for_glibc() {
  local machine platform prefix
  machine=$(uname -m)
  platform=linux-${machine#x86_}
  prefix=$1/bin/$machine-conda-linux-gnu-
  if [[ ! -x ${prefix}g++ ]] &&
    ! from_conda_forge "$1" "gxx_$platform=14" "sysroot_$platform=$2"; then
    echo "This system's glibc is newer than $2, and no compiler for $2 could be installed." \
      "Put micromamba, mamba or conda on PATH, so that one can be taken from conda-forge." \
      "Or run this command on a system with glibc $2, such as a manylinux container." >&2
    return 1
  fi
  # This GCC would write its own folder into the library, as a place to look for others.
  sed -i 's/%{!static:-rpath [^}]*}//' "$1"/lib/gcc/*/*/specs || return
  echo "$prefix"
}
