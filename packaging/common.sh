# shellcheck shell=bash disable=SC2034
# What the scripts share: the Debian packages that each job needs, and how to build. Source it from the root.

BUILD_PACKAGES=(
    g++ cmake ninja-build pkgconf qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev libqcustomplot-dev
    coinor-libcbc-dev coinor-libcgl-dev coinor-libclp-dev coinor-libosi-dev coinor-libcoinutils-dev
    libbz2-dev zlib1g-dev liblapack-dev libboost-dev libcli11-dev libfmt-dev libproj-dev libyaml-cpp-dev
    libcgif-dev libgdal-dev libgeos-dev libjpeg-dev libompl-dev nlohmann-json3-dev fonts-dejavu-core
)
PYTHON_PACKAGES=(pybind11-dev python3-dev python3-numpy)
TEST_PACKAGES=(python3 python3-dask python3-yaml parallel "${PYTHON_PACKAGES[@]}")
# For the independent judge of site plans in ../shared.
JUDGE_PACKAGES=(python3-numpy python3-scipy python3-pil python3-yaml python3-shapely python3-pyproj)
SANITIZER_PACKAGES=(clang libclang-rt-dev)
LINT_PACKAGES=(clang-format clang-tidy shellcheck flake8 mypy git)
PACKAGING_PACKAGES=(dpkg-dev file appstream desktop-file-utils git python3-venv "${PYTHON_PACKAGES[@]}")

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "This needs root, and sudo is not installed. As root, run: $*" >&2
        return 1
    fi
}

# Everything here prints to stderr, so that a program's own output stays clean.
install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. Canopy needs the equivalents of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing with apt-get: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure PRESET [CMAKE_OPTION...]: quiet unless it fails.
configure() {
    local output
    output=$(cmake --preset "$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# build PRESET [TARGET...]
build() {
    local preset=$1
    shift
    if [ ! -f "build/$preset/build.ninja" ]; then
        echo "Building Canopy; the first time takes a few minutes." >&2
        configure "$preset"
    fi
    cmake --build --preset "$preset" --parallel "$(nproc)" --target "${@:-all}" |
        sed -u '/Re-checking globbed directories/d; /no work to do/d' >&2
}
