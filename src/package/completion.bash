# Bash completion for bwopt. The commands, flags and keys come from the program itself.
# shellcheck shell=bash

_bwopt() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    elif [[ $before == --set || $before == --vary ]]; then
        # shellcheck disable=SC2016 # the backquotes are Markdown's
        choices=$("$1" keys | sed -n 's/^| `\([a-z_]*\.[a-z_0-9.]*\)` .*/\1=/p')
        compopt -o nospace 2>/dev/null
    elif [[ $word == -* ]]; then
        choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _bwopt bwopt
