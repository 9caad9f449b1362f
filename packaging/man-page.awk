# Turns a program's --help into its man page, so that the two cannot differ.
# Usage: PROGRAM --help | awk -v program=PROGRAM -v version=V -v docdir=DIR -f man-page.awk

function escape(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/`/, "\\(ga", text)
    gsub(/\^/, "\\(ha", text)
    gsub(/~/, "\\(ti", text)
    gsub(/é/, "\\(\047e", text)
    return "\\&" text
}

function trim(text) {
    sub(/^ +/, "", text)
    return text
}

function end_verbatim() {
    if (verbatim)
        print ".fi\n.RE"
    verbatim = 0
}

function heading(title) {
    end_verbatim()
    section = toupper(title)
    print ".SH \"" section "\""
    described = 1
    in_item = 0
}

NR == 1 || (!summary && /^ +[^ ]/) {
    usage[++usages] = trim(NR == 1 ? substr($0, length("Usage:") + 1) : $0)
    next
}

!summary {
    if (!NF)
        next
    summary = $0
    sub(/\.$/, "", summary)
    print ".TH " toupper(program) " 1 \"\" \"mo5kit " version "\" \"mo5kit\""
    print ".ad l\n.nh\n.SH NAME\n" program " \\- " escape(tolower(substr(summary, 1, 1)) substr(summary, 2))
    print ".SH SYNOPSIS"
    for (i = 1; i <= usages; i++)
        print ".B " program "\n" escape(trim(substr(usage[i], length(program) + 1))) "\n.br"
    next
}

!NF {
    paragraph = 1
    in_item = 0
    next
}

/^Exit status:/ {
    heading("Exit status")
    print escape(trim(substr($0, length("Exit status:") + 1)))
    paragraph = 0
    next
}

/^[^ ].*:$/ {
    heading(substr($0, 1, length($0) - 1))
    paragraph = 0
    next
}

/^ / && section == "EXAMPLES" {
    if (!verbatim)
        print ".RS 0\n.nf"
    verbatim = 1
    print escape(substr($0, 3))
    next
}

# An option, a command or a key: a tag, two blanks or more, then what it does.
/^  [^ ]/ || /^      -/ {
    line = trim($0)
    gap = index(line, "  ")
    print ".TP\n\\fB" escape(gap ? substr(line, 1, gap - 1) : line) "\\fR"
    if (gap)
        print escape(trim(substr(line, gap)))
    in_item = 1
    paragraph = 0
    next
}

{
    end_verbatim()
    if (!described)
        heading("Description")
    else if (paragraph || (in_item && !/^ /))
        print ".PP"
    in_item = in_item && /^ /
    paragraph = 0
    print escape(trim($0))
}

END {
    heading("See also")
    split("as6809 ld6809 k7tool mo5emu", programs)
    for (i = 1; i <= 4; i++)
        if (programs[i] != program)
            print ".BR " programs[i] " (1),"
    print "and the manual in\n.IR " escape(docdir) " ."
}
