# shellcheck shell=bash disable=SC2154 # Sourced by ./run, after .ci/debian.sh.
# The checks of `./run test-minimal`.

# The compiler, CMake and pkg-config see only a tree with the core's libraries.
check_minimal_preset() {
    local root=$downloads/minimal/root folder=build/minimal-alone architecture packages
    architecture=$(dpkg --print-architecture)
    packages=$(with_libraries "$(this_suite)" "$architecture" libc6-dev "${core_libraries[@]}")
    # shellcheck disable=SC2086 # One word a package.
    unpack minimal "$(this_suite)" "$architecture" $packages

    export PKG_CONFIG_SYSROOT_DIR=$root
    PKG_CONFIG_LIBDIR=$(echo "$root"/usr/lib/*/pkgconfig):$root/usr/share/pkgconfig
    export PKG_CONFIG_LIBDIR
    local hidden=(
        -DCMAKE_SYSROOT="$root" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}"=ONLY"
        -DSCDOC=/bin/false --no-warn-unused-cli --log-level=WARNING
    )

    if cmake --preset minimal -B "$folder" "${hidden[@]}" -DLCDFB_WITH_FONTS=ON &>/dev/null; then
        echo "run: the font libraries are not hidden from the minimal build" >&2
        return 1
    fi
    cmake --preset minimal --fresh -B "$folder" "${hidden[@]}" >/dev/null
    cmake --build "$folder" --parallel "$(compile_jobs 900000)"
    unset PKG_CONFIG_SYSROOT_DIR PKG_CONFIG_LIBDIR

    rm -rf "$folder/prefix"
    cmake --install "$folder" --prefix "$PWD/$folder/prefix" >/dev/null
    tests/minimal/draws.sh "$PWD/$folder/prefix" without-fonts
}

# Debian has no C++ library for musl, so this only configures.
check_musl() {
    local folder=build/musl left_out
    cmake --fresh -S . -B "$folder" -G Ninja -DCMAKE_C_COMPILER=musl-gcc >/dev/null
    left_out=$(grep '^LCDFB_WITH_.*=OFF$' "$folder/CMakeCache.txt" || true)
    if [[ $left_out != LCDFB_WITH_RUN:BOOL=OFF ]] || grep -q lcdfb_preload "$folder/build.ninja"; then
        echo "run: with musl, the build must leave out the preload library and nothing else" >&2
        return 1
    fi
}

# installed_kib PACKAGE...: the size of these packages and of all that they need or recommend.
installed_kib() {
    local apt=(private_apt "$(this_suite)" "$(dpkg --print-architecture)") names
    mapfile -t names < <("${apt[@]}" apt-get --simulate --install-recommends install "$@" |
        awk '$1 == "Inst" && $2 != "lcdfb-minimal" { print $2 }')
    "${apt[@]}" apt-cache show --no-all-versions "${names[@]}" |
        awk '$1 == "Installed-Size:" { sum += $2 } END { print sum }'
}

# check_minimal_package PACKAGE
check_minimal_package() {
    local tree=build/minimal-package base added
    lintian --allow-root --fail-on error --display-level '>=error' "$1"

    base=$(installed_kib apt systemd)
    added=$(($(installed_kib apt systemd "./$1") - base))
    echo "$1 adds $added KiB of dependencies to a system with apt and systemd"
    if ((added <= 0 || added > 5 * 1024)); then
        echo "run: the limit is 5 MiB" >&2
        return 1
    fi

    rm -rf "$tree"
    dpkg-deb --extract "$1" "$tree"
    tests/minimal/draws.sh "$PWD/$tree/usr"
}
