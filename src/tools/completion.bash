# Bash completion for ditfont(1) and makedev(1). Commands, options and values come from --help.
# shellcheck shell=bash

_ditfont() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=("${COMP_WORDS[0]}") choices=
    # Bash breaks --dialect=dwb into three words.
    [ "$word" != = ] || word=
    [ "$before" != = ] || before=${COMP_WORDS[COMP_CWORD - 2]}
    if [ "${command[0]##*/}" = ditfont ] && [ "$COMP_CWORD" -gt 1 ]; then
        # The one word after `help` is a command, as is the one after `ditfont`.
        [ "$before $COMP_CWORD" = 'help 2' ] || command+=("${COMP_WORDS[1]}")
    fi

    local help
    help=$("${command[@]}" --help 2>/dev/null)
    if [[ $before =~ ^--[-a-z]+$ ]]; then
        choices=$(sed -n "/^  $before=/{n;s/^ *one of: //p}" <<<"$help")
    fi
    if [ -z "$choices" ] && [[ $word = -* ]]; then
        choices=$(grep -oE '^  (-., )?-[-a-zA-Z]+' <<<"$help" | tr -d ,)
    elif [ "${command[-1]##*/}" = ditfont ]; then
        choices=$(sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' <<<"$help" | sort)
        [ "$COMP_CWORD" -gt 1 ] || choices+=' help'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _ditfont ditfont makedev
