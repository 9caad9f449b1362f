/* Our ELF conventions, which docs/linker.md describes. Private to common/image/. */
#ifndef MO5KIT_COMMON_IMAGE_ELF_6809_H
#define MO5KIT_COMMON_IMAGE_ELF_6809_H

enum {
    EM_6809 = 6809,
    PROGRAM_FORMAT_VERSION = 1, /* in e_flags, as an object's is */

    SHF_6809_DIRECT = 0x10000000,
    SHF_6809_CONSTANT = 0x20000000,
    SHF_6809_KEEP = 0x40000000,

    /* Types below these are the FieldKinds. */
    R_6809_ASSERT = 16,
    R_6809_ENTRY = 17,
    R_6809_ALIGN = 18,
    R_6809_TERM = 32, /* plus a TermKind */

    /*
     * readelf cannot relocate DWARF for a machine that it does not know, so an object's line table
     * tells its sections apart by the upper half of each address.
     */
    LINE_SECTION_SHIFT = 16,
};

#define FILES_SECTION ".6809.files"
#define PLACES_SECTION ".6809.places"
#define CHECKS_SECTION ".6809.checks"

#endif
