# shellcheck shell=bash
# What the project needs from Debian, and how to get it. The other scripts source this file.
# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build coinor-libcbc-dev libbz2-dev libcadical-dev libcli11-dev
  libfmt-dev liblapack-dev liblemon-dev liblzma-dev libmimalloc-dev libpng-dev libyaml-cpp-dev
  libz3-dev nettle-dev nlohmann-json3-dev robin-map-dev zlib1g-dev)
# The tests hand exports to outside solvers, run campaigns on GNU parallel and drive the viewer.
test_packages=(catch2 cadical chromium coinor-cbc groff-base minisat parallel z3)
python_packages=(ccache python3-dev python3-venv)
lint_packages=(clang-format clang-tidy shellcheck)
ci_packages=(clang dpkg-dev file libclang-rt-dev)

# Installs those of the packages that are missing. Everything goes to standard error, so that the
# output of `scripts/run --json` stays JSON.
ensure_packages() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    packages_unchecked="This system has no apt. Install what Debian calls: $*"
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  # One unreachable source fails the update, though the others may have all that is needed.
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure ROOT PRESET [CMAKE_ARGUMENTS…]: silent unless it fails.
configure() {
  local log
  if ! log=$(cmake -S "$1" --preset "$2" "${@:3}" 2>&1); then
    printf '%s\n%s\n' "$log" "${packages_unchecked:-}" >&2
    exit 2
  fi
}
