# shellcheck shell=bash
# Bash completion for canopy-cli. Options, methods and formats are read from the program's own help.

_canopy_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words help
    if [ "$COMP_CWORD" = 1 ]; then
        words="plan replan review model compare experiment score check import export --help --version"
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        case "$previous" in
        --method | --methods) words=$("$1" plan --help | sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p') ;;
        --format) words=$(sed -n '/^Formats:/,$s/^  \([a-z0-9-]*\) .*/\1/p' <<<"$help") ;;
        --*) words=$(sed -n "s/^  $previous \([a-z]*|[a-z|]*\).*/\1/p" <<<"$help" | tr '|' ' ') ;;
        esac
        [[ $current != -* ]] || words=$(grep -oE '^  (-[a-z],)?--[a-z-]+' <<<"$help" | tr ',' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _canopy_cli canopy-cli
