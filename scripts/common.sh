# Shared by the scripts: installing packages and building. Source it; it moves to the top of the checkout.
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 2

build_packages=(g++ cmake ninja-build libgmp-dev libmpfr-dev libflint-dev libfmt-dev libcli11-dev nlohmann-json3-dev
                robin-map-dev libmimalloc-dev libmd-dev)
test_packages=(catch2 coq make z3 cvc5 chromium clang libclang-rt-dev dpkg-dev file)

# need PACKAGE...: on Debian and its kin, installs those that are missing. Elsewhere, names them and goes on.
need() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is no Debian system. Install what these Debian packages hold, if you have not: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}"
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  if ! { "${as_root[@]}" apt-get update -qq &&
         "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null; }; then
    echo "Could not install the packages. As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
}

# build TARGET [cmake option...]: builds in build/.
build() {
  local target=$1 generator=()
  shift
  [ -f build/CMakeCache.txt ] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  cmake -S . -B build "${generator[@]}" "$@" >/dev/null
  cmake --build build --target "$target" --parallel "$(getconf _NPROCESSORS_ONLN)"
}
