# Turns mo5.inc into the table that mo5_names.h declares.

BEGIN {
    print "/* Made from mo5.inc by mo5_names.awk. */"
    print "#include \"emu/debug/mo5_names.h\""
    print ""
    print "const Mo5Name mo5_names[] = {"
    groups["Calls"] = "MO5_NAME_CALL"
    groups["Page zero"] = "MO5_NAME_VARIABLE"
    groups["I/O registers"] = "MO5_NAME_REGISTER"
}

/^\* === .* ===$/ {
    title = substr($0, 7, length($0) - 10)
    group = title in groups ? groups[title] : "MO5_NAME_CONSTANT"
    seen[title] = 1
}

group != "" && $2 == "equ" && $1 ~ /^[A-Za-z]/ {
    value = $3
    sub(/^\$/, "0x", value)
    is_word = group != "MO5_NAME_CONSTANT" && $0 ~ / word:/
    printf "    {\"%s\", %s, %s, %s},\n", $1, value, group, is_word ? "true" : "false"
}

END {
    print "};"
    print ""
    print "const size_t mo5_name_count = sizeof mo5_names / sizeof mo5_names[0];"
    for (title in groups)
        if (!(title in seen))
            print "#error mo5.inc has no group named " title
}
