# shellcheck shell=bash
# Bash completion for lcdfbctl and lcdfbd.

# _lcdfb_offer WORDS: those that fit the word being typed.
_lcdfb_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "${COMP_WORDS[COMP_CWORD]}")
}

# Leaves the word to Bash, which completes file names.
_lcdfb_files() {
    compopt -o default 2>/dev/null
    COMPREPLY=()
}

_lcdfbctl() {
    local -A flags=(
        [setup]="--module --interface --config"
        [list]="--json"
        [status]="--json"
        [stats]="--json"
        [show]="--fit --dither --area --for --wake --order"
        [play]="--fit --dither --area --order --fps --loop --size --format"
        [text]="--font --size --align --valign --invert --no-wrap --marquee --row --area --for --wake --order"
        [bar]="--row --font --size --shaded --area --for --wake --order"
        [graph]="--range --shaded --area --for --wake --order"
        [icon]="--area --for --wake --order"
        [grid]="--font --size --area"
        [term]="--font --size --area --order"
        [clear]="--area --for --wake --order"
        [pattern]="--for --wake --order"
        [splash]="--clear --config --fit --dither"
        [contrast]="--for"
        [backlight]="--for"
        [power]="--for"
        [invert]="--for"
        [cursor]="--blink"
        [keys]=""
        [press]=""
        [reinit]=""
        [fault]=""
        [screenshot]="--format --look --expect --timeout"
        [watch]=""
        [run]="--as --interface --backpack --area --order --dither --depth --invert --keep"
        [doctor]="--config"
        [tune]=""
        [replay]="--output --format --ram --module --interface --config"
    )
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command="" i
    COMPREPLY=()
    for ((i = 1; i < COMP_CWORD; i++)); do
        case ${COMP_WORDS[i]} in
        -p | --panel) ((++i)) ;;
        -*) ;;
        *) command=${command:-${COMP_WORDS[i]}} ;;
        esac
    done

    case $command:$before:$word in
    *:-p:* | *:--panel:*) _lcdfb_offer "$("$1" list 2>/dev/null | awk 'NR > 1 { print $1 }')" ;;
    *:--fit:*) _lcdfb_offer "contain cover stretch none" ;;
    *:--dither:*) _lcdfb_offer "diffusion ordered none" ;;
    *:--align:*) _lcdfb_offer "left center right" ;;
    *:--valign:*) _lcdfb_offer "top middle bottom" ;;
    *:--depth:*) _lcdfb_offer "16 32" ;;
    *:--module:* | *:--as:*) _lcdfb_offer "@controller_names@" ;;
    *:--backpack:*) _lcdfb_offer "common lcm1602 mjkdz lcdproc adafruit adafruit-plate" ;;
    *:--interface:*) _lcdfb_offer "@interface_names@" ;;
    play:--format:*) _lcdfb_offer "gray8 mono1 rgb565 xrgb8888" ;;
    *:--format:*) _lcdfb_offer "png pgm txt" ;;
    text:--size:*) _lcdfb_offer "fit" ;;
    *:--area:* | *:--range:* | *:--for:* | *:--fps:* | *:--order:* | *:--row:* | *:--size:* | *:--timeout:*) ;;
    *:--font:* | *:--config:*) _lcdfb_files ;;
    :*:-*) _lcdfb_offer "--panel --help --version" ;;
    :*) _lcdfb_offer "${!flags[*]}" ;;
    *:*:-*) _lcdfb_offer "${flags[$command]-} --panel --help" ;;
    backlight:* | power:* | invert:*) _lcdfb_offer "on off" ;;
    icon:*) _lcdfb_offer "block_filled heart_open heart_filled arrow_up arrow_down arrow_left
        arrow_right checkbox_off checkbox_on checkbox_gray selector_at_left selector_at_right
        ellipsis stop pause play playr ff fr next prev rec" ;;
    press:*) _lcdfb_offer "up down left right enter escape long-enter" ;;
    fault:*) _lcdfb_offer "unplug plug brown-out" ;;
    cursor:*) _lcdfb_offer "off" ;;
    splash:start:* | splash:stop:*) _lcdfb_files ;;
    splash:*) _lcdfb_offer "start stop" ;;
    run:--:* | term:--:*) _lcdfb_offer "$(compgen -c -- "$word")" ;;
    show:* | play:* | screenshot:* | replay:* | run:* | term:*) _lcdfb_files ;;
    esac
}

_lcdfbd() {
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --config | --runtime-dir | --state-dir | --trace) _lcdfb_files ;;
    *) _lcdfb_offer "--config --simulate --real-time --check --runtime-dir --state-dir --trace --verbose --help --version" ;;
    esac
}

complete -F _lcdfbctl lcdfbctl
complete -F _lcdfbd lcdfbd
