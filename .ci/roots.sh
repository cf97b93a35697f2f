# Roots of other Debian releases, for the scripts beside this file. They need root and a mirror.
# shellcheck shell=bash

# shellcheck source=CMake/packages.sh
source CMake/packages.sh

# shellcheck disable=SC2034
roots=${DLF_ROOTS:-/var/tmp/discretelinefields}

# make_root FOLDER RELEASE keeps one that exists.
make_root() {
  install_packages debootstrap debian-archive-keyring git
  if [[ ! -f $1/bootstrapped ]]; then
    rm -rf --one-file-system "$1"
    mkdir -p "$1"
    debootstrap --variant=minbase "$2" "$1"
    touch "$1/bootstrapped"
  fi
}

# Replaces a folder by a clone of the last commit.
clone_into() {
  rm -rf --one-file-system "$1"
  git clone --quiet --no-hardlinks . "$1"
}

enter_root() {
  local root=$1 folder=$2 variables=(HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin)
  mount -t proc proc "$root/proc"
  mount --rbind /dev "$root/dev"
  mount --rbind /sys "$root/sys"
  if [[ -n ${DLF_DATA:-} ]]; then
    mkdir -p "$root/data"
    mount --bind -o ro "$DLF_DATA" "$root/data"
    variables+=(DLF_DATA=/data)
  fi
  chroot "$root" env -i -C "$folder" "${variables[@]}" "${@:3}"
}

# run_in_root ROOT FOLDER COMMAND... has namespaces of its own, so its mounts and processes end
# with it.
run_in_root() {
  unshare --mount --pid --fork --kill-child \
    bash -euc 'source .ci/roots.sh; enter_root "$@"' bash "$@"
}
