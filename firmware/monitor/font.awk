# Turns the drawings of font.txt into FCB lines, each glyph's bottom line first.

function fail(message) {
    printf "%s:%d: error: %s\n", FILENAME, FNR, message >"/dev/stderr"
    failed = 1
    exit 1
}

function byte_of(dots,    value, i) {
    if (length(dots) != 8 || dots !~ /^[.#]+$/)
        fail("'" dots "' is not 8 of '.' and '#'")
    for (i = 1; i <= 8; i++)
        value = 2 * value + (substr(dots, i, 1) == "#")
    return sprintf("$%02X", value)
}

{ sub(/\r$/, "") }

/^;/ || NF == 0 {
    if (lines > 0)
        fail("the glyphs above have " lines " lines, not 8")
    next
}

{
    if (lines > 0 && NF != across)
        fail("this line has " NF " glyphs, and the one above has " across)
    across = NF
    for (column = 1; column <= NF; column++)
        glyph[column] = byte_of($column) (lines > 0 ? "," glyph[column] : "")
    if (++lines == 8) {
        for (column = 1; column <= NF; column++)
            print "        fcb     " glyph[column]
        total += NF
        lines = 0
    }
}

END {
    if (!failed && (total != 101 || lines > 0))
        fail("the font has " total " whole glyphs, not 101")
}
