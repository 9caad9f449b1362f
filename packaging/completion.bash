# Bash completion for as6809, ld6809, k7tool and mo5emu.
# It reads the program's own --help, so it always knows the options of the installed version.

# Prints "OPTION VALUE" for each spelling of each option, such as "-o FILE" and "--output FILE".
_mo5kit_options() {
    "$1" --help 2>/dev/null | awk '/^  -/ || /^      -/ {
        sub(/^ +/, "")
        sub(/  .*/, "")
        value = match($0, /[= ][A-Z][A-Z:]*$/) ? substr($0, RSTART + 1) : ""
        count = split($0, spellings, /, /)
        for (i = 1; i <= count; i++)
            if (match(spellings[i], /^-[-A-Za-z0-9]+/))
                print substr(spellings[i], 1, RLENGTH), value
    }'
}

_mo5kit_commands() {
    "$1" --help 2>/dev/null | awk '/^Commands:/ { on = 1; next } !NF { on = 0 } on && /^  [a-z]/ { print $1 }'
}

_mo5kit() {
    local program=$1 word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    # Bash splits --output=name into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local option value names=() wanted=
    while read -r option value; do
        names+=("$option")
        [[ $option != "$before" ]] || wanted=$value
    done < <(_mo5kit_options "$program")

    # With no reply, Bash completes a file name.
    COMPREPLY=()
    if [[ $wanted == DIR ]]; then
        compopt +o default -o dirnames 2>/dev/null
    elif [[ -n $wanted ]]; then
        [[ $wanted =~ FILE|TAPE|PATH ]] || compopt +o default 2>/dev/null
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${names[*]}" -- "$word")
    elif ((COMP_CWORD == 1)); then
        mapfile -t COMPREPLY < <(compgen -W "$(_mo5kit_commands "$program")" -- "$word")
    fi
    return 0
}

complete -o default -F _mo5kit as6809 ld6809 k7tool mo5emu
