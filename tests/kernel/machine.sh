# shellcheck shell=bash disable=SC2154 # Sourced by ./run, after .ci/debian.sh.
# A QEMU machine with Debian 12's own kernel and our test module.

machine=$PWD/build/machine
kernel_root=$downloads/kernel/root

unpack_kernel() {
    kernel_release=$(private_apt bookworm amd64 apt-cache depends linux-image-amd64 |
        sed -n 's/.*Depends: linux-image-//p')
    unpack kernel bookworm amd64 linux-kbuild-6.1 "linux-image-$kernel_release" \
        "linux-headers-$kernel_release" "linux-headers-${kernel_release%amd64}common"
    kernel_headers=$kernel_root/usr/src/linux-headers-$kernel_release
    sed -i "s|^include /usr|include $kernel_root/usr|" "$kernel_headers/Makefile"
    [[ -e $kernel_root/lib/modules/$kernel_release/modules.dep ]] ||
        /sbin/depmod -b "$kernel_root" "$kernel_release"
}

# build_module FOLDER [SETTING...]: builds a copy of the folder, in $machine.
build_module() {
    mkdir -p "$machine"
    cp -ru "$1" "$machine"
    make -s -j"$(nproc)" -C "$kernel_headers" M="$machine/$(basename "$1")" \
        CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" modules
}

# module_files NAME...: the files of these modules and of all that they need, in loading order.
module_files() {
    /sbin/modprobe -d "$kernel_root" -S "$kernel_release" -a --show-depends "$@" |
        awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

build_initramfs() {
    local tree=$machine/initramfs module
    rm -rf "$tree"
    mkdir -p "$tree"/{bin,modules,proc,host,root}
    cp /bin/busybox "$tree/bin"
    cp tests/kernel/init "$tree"
    cp "$machine/module/lcdfb_rig.ko" "$tree/modules"
    module_files virtio_pci 9pnet_virtio 9p overlay i2c-dev evdev uinput | while read -r module; do
        cp "$module" "$tree/modules"
        basename "$module"
    done >"$tree/modules/order"
    (cd "$tree" && find . | cpio --quiet -o -H newc) >"$machine/initrd"
}

prepare_machine() {
    if [[ $(dpkg --print-architecture) != amd64 ]]; then
        echo "run: the test machine runs the host's programs, so it needs an amd64 host" >&2
        return 1
    fi
    unpack_kernel
    build_module tests/kernel/module
    build_initramfs
}

# Debian's kernel is built without the gud driver, so this takes it from that kernel's source.
build_gud() {
    local source=$downloads/kernel-source/root/usr/src gud=$downloads/gud-$kernel_release/gud
    if [[ ! -e $gud/complete ]]; then
        unpack kernel-source bookworm amd64 linux-source-6.1
        mkdir -p "$gud"
        tar -xf "$source/linux-source-6.1.tar.xz" -C "$gud" --occurrence --strip-components=5 \
            linux-source-6.1/drivers/gpu/drm/gud/{Makefile,gud_internal.h,gud_{connector,drv,pipe}.c}
        rm -r "$downloads/kernel-source"
        touch "$gud/complete"
    fi
    build_module "$gud" CONFIG_DRM_GUD=m
}

# Fills $machine/for-fbdev with a static program, and with modules for the machine's modprobe.
prepare_fbdev() {
    local tree=$machine/for-fbdev needs
    local modules=$tree/lib/modules/$kernel_release
    build_gud
    rm -rf "$tree"
    mkdir -p "$modules"
    IFS=, read -ra needs < <(/sbin/modinfo -F depends "$machine/gud/gud.ko")
    module_files vhci-hcd "${needs[@]}" | xargs cp -t "$modules" "$machine/gud/gud.ko" \
        "$kernel_root/lib/modules/$kernel_release"/modules.{builtin*,order}
    /sbin/depmod -b "$tree" "$kernel_release"
    gcc-12 -static -O2 -Wall -Wextra -Werror -o "$tree/static-draw" tests/kernel/static_draw.c
}

# boot SCENARIO KERNEL_ARGUMENTS FILE...: runs SCENARIO_test.py, with the files in /run/rig.
boot() {
    local share=$machine/$1
    rm -rf "$share"
    mkdir -p "$share"
    cp -r tests/kernel/{*.py,guest.sh,rig.service} "${@:3}" "$share"

    timeout --foreground 900 qemu-system-x86_64 -accel tcg -m 1024 -nodefaults -nic none \
        -display none -no-reboot -serial "file:$share/console" \
        -kernel "$kernel_root/boot/vmlinuz-$kernel_release" -initrd "$machine/initrd" \
        -append "console=ttyS0 quiet panic=-1 SCENARIO=$1 $2" \
        -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap \
        -virtfs "local,path=$share,mount_tag=rig,security_model=none" || true

    [[ ! -e $share/output ]] || cat "$share/output"
    if [[ ! -e $share/status ]]; then
        echo "run: the test machine stopped early; its console said:" >&2
        tail -n 40 "$share/console" >&2
        return 1
    fi
    return "$(<"$share/status")"
}
