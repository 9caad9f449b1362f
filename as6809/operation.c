#include "as6809/operation.h"

#include "as6809/directives/directives.h"
#include "as6809/instruction.h"

enum {
    YIELDS = TRAIT_YIELDS,
    OWNS_LABEL = TRAIT_OWNS_LABEL,
    CONDITIONAL = TRAIT_OWNS_LABEL | TRAIT_WHILE_SKIPPING,
    MOST_NAMES = 7,
};

typedef struct Directive {
    const char *names[MOST_NAMES];
    Handler *handler;
    int variant;
    unsigned traits;
} Directive;

/* A name for a fixed run of instructions. */
typedef struct Shorthand {
    const char *name;
    Pragmas needs;
    const char *bytes;
    size_t size;
} Shorthand;

static const Directive DIRECTIVES[] = {
    {{"equ", "="}, directive_equate, SYMBOL_EQU, OWNS_LABEL},
    {{"set"}, directive_equate, SYMBOL_SET, OWNS_LABEL},
    {{"export", ".globl"}, directive_export, 0, OWNS_LABEL},
    {{"import", "extern", "external"}, directive_import, 0, OWNS_LABEL},
    {{"extdep"}, directive_dependency, 0, OWNS_LABEL},

    {{"fcb", ".db", ".byte"}, directive_values, FIELD_BYTE, 0},
    {{"fdb", ".dw", ".word"}, directive_values, FIELD_WORD, 0},
    {{"fdbs"}, directive_values, FIELD_WORD_SWAPPED, 0},
    {{"fqb", ".quad", ".4byte"}, directive_values, FIELD_LONG, 0},
    {{"fcc", ".ascii", ".str"}, directive_string, STRING_PLAIN, 0},
    {{"fcz", ".asciz", ".strz"}, directive_string, STRING_ZERO, 0},
    {{".ascis", ".strs"}, directive_string, STRING_HIGH_BIT, 0},
    {{"fcn"}, directive_swapped_string, STRING_ZERO, 0},
    {{"fcs"}, directive_swapped_string, STRING_HIGH_BIT, 0},
    {{"rmb", ".ds", ".rs", ".blkb"}, directive_reserve, 1, 0},
    {{"rmd", "rmw"}, directive_reserve, 2, 0},
    {{"rmq"}, directive_reserve, 4, 0},
    {{"zmb", "bsz", "fzb"}, directive_zeros, 1, 0},
    {{"rzb"}, directive_zeros, 1, YIELDS},
    {{"zmd"}, directive_zeros, 2, 0},
    {{"zmq"}, directive_zeros, 4, 0},
    {{"fill"}, directive_fill, 0, 0},
    {{"align"}, directive_align, 0, 0},
    {{"dts"}, directive_date, DATE_TEXT, 0},
    {{"dtb"}, directive_date, DATE_BYTES, 0},

    {{"org"}, directive_origin, 0, OWNS_LABEL},
    {{".org"}, directive_origin, 0, OWNS_LABEL | YIELDS},
    {{"reorg"}, directive_previous_origin, 0, OWNS_LABEL},
    {{"phase"}, directive_phase, 0, OWNS_LABEL | YIELDS},
    {{"dephase"}, directive_end_phase, 0, OWNS_LABEL | YIELDS},
    {{"put"}, directive_put, 0, YIELDS},
    {{"setdp"}, directive_direct_page, 0, 0},
    {{"section", "sect", ".area"}, directive_section, 0, OWNS_LABEL},
    {{"endsection", "endsect"}, directive_end_section, 0, OWNS_LABEL},
    {{"end", ".end"}, directive_end, 0, 0},

    {{"struct"}, directive_structure, 0, OWNS_LABEL},
    {{"endstruct", "ends"}, directive_end_structure, 0, 0},

    {{"if", "ifne"}, directive_if, TEST_NOT_ZERO, CONDITIONAL},
    {{"ifeq"}, directive_if, TEST_ZERO, CONDITIONAL},
    {{"ifgt"}, directive_if, TEST_POSITIVE, CONDITIONAL},
    {{"ifge"}, directive_if, TEST_NOT_NEGATIVE, CONDITIONAL},
    {{"iflt"}, directive_if, TEST_NEGATIVE, CONDITIONAL},
    {{"ifle"}, directive_if, TEST_NOT_POSITIVE, CONDITIONAL},
    {{"ifdef"}, directive_if, TEST_DEFINED, CONDITIONAL},
    {{"ifndef"}, directive_if, TEST_NOT_DEFINED, CONDITIONAL},
    {{"ifp1", "ifp2"}, directive_if, TEST_PASS, CONDITIONAL},
    {{"ifpragma", "ifopt"}, directive_if, TEST_PRAGMA, CONDITIONAL},
    {{"ifstr"}, directive_if, TEST_STRINGS, CONDITIONAL},
    {{"elsif"}, directive_else_if, TEST_NOT_ZERO, CONDITIONAL | YIELDS},
    {{"else"}, directive_else, 0, CONDITIONAL},
    {{"endc", "endif"}, directive_end_if, 0, CONDITIONAL},

    {{"macro", "macr"}, directive_macro, 0, CONDITIONAL},
    {{"endm"}, directive_end_macro, 0, OWNS_LABEL | TRAIT_ENDS_MACRO},
    {{"rept", "repeat"}, directive_repeat, 0, YIELDS | TRAIT_NESTS_REPEAT},
    {{"endr", "endrept", "endrepeat"}, directive_end_repeat, 0, YIELDS | TRAIT_NESTS_REPEAT},

    {{"include", "incl", "use"}, directive_include, INCLUDE_PLAIN, 0},
    {{"lib"}, directive_include, INCLUDE_PLAIN, YIELDS},
    {{"includ"}, directive_include, INCLUDE_THOMSON, YIELDS},
    {{"includebin"}, directive_include_binary, INCLUDE_PLAIN, 0},
    {{"incdat"}, directive_include_binary, INCLUDE_THOMSON, YIELDS},
    {{"incbin"}, directive_include_binary, INCLUDE_THOMSON_PROGRAM, YIELDS},
    {{"setstr"}, directive_set_string, 0, 0},
    {{"includestr"}, directive_include_string, 0, 0},

    {{"error"}, directive_message, SEVERITY_ERROR, 0},
    {{"warning", "msg"}, directive_message, SEVERITY_WARNING, 0},
    {{"echo", "print"}, directive_message, SEVERITY_NOTE, YIELDS},
    {{"assert"}, directive_assert, 0, YIELDS},
    {{"pragma"}, directive_pragma, NAMES_STRICT, 0},
    {{"opt", "*pragma"}, directive_pragma, NAMES_LENIENT, 0},
    {{"*pragmapush"}, directive_push_pragma, NAMES_LENIENT, 0},
    {{"*pragmapop"}, directive_pop_pragma, NAMES_LENIENT, 0},
    {{"nam", "ttl", "pag", "page", "spc", ".module", ".bank"}, directive_ignored, 0, 0},
    {{"title"}, directive_ignored, 0, YIELDS},
    {{"mod", "emod"}, directive_module, 0, YIELDS},

    {{"call"}, instruction_system_call, CALL_MONITOR, YIELDS},
    {{"goto"}, instruction_system_call, CALL_MONITOR_AND_RETURN, YIELDS},
    {{"os9"}, instruction_system_call, CALL_OS9, 0},
};

#define BYTES(text) text, sizeof(text) - 1

static const Shorthand SHORTHANDS[] = {
    {"stop", 0, BYTES("\xBD\xB0\x00")}, /* back to the Thomson assembler cartridge */

    {"aba", PRAGMA_6800_NAMES, BYTES("\x34\x04\xAB\xE0")},
    {"cba", PRAGMA_6800_NAMES, BYTES("\x34\x04\xA1\xE0")},
    {"sba", PRAGMA_6800_NAMES, BYTES("\x34\x04\xA0\xE0")},
    {"clc", PRAGMA_6800_NAMES, BYTES("\x1C\xFE")},
    {"clf", PRAGMA_6800_NAMES, BYTES("\x1C\xBF")},
    {"cli", PRAGMA_6800_NAMES, BYTES("\x1C\xEF")},
    {"clif", PRAGMA_6800_NAMES, BYTES("\x1C\xAF")},
    {"clv", PRAGMA_6800_NAMES, BYTES("\x1C\xFD")},
    {"sec", PRAGMA_6800_NAMES, BYTES("\x1A\x01")},
    {"sef", PRAGMA_6800_NAMES, BYTES("\x1A\x40")},
    {"sei", PRAGMA_6800_NAMES, BYTES("\x1A\x10")},
    {"seif", PRAGMA_6800_NAMES, BYTES("\x1A\x50")},
    {"sev", PRAGMA_6800_NAMES, BYTES("\x1A\x02")},
    {"des", PRAGMA_6800_NAMES, BYTES("\x32\x7F")},
    {"dex", PRAGMA_6800_NAMES, BYTES("\x30\x1F")},
    {"dey", PRAGMA_6800_NAMES, BYTES("\x31\x3F")},
    {"ins", PRAGMA_6800_NAMES, BYTES("\x32\x61")},
    {"inx", PRAGMA_6800_NAMES, BYTES("\x30\x01")},
    {"iny", PRAGMA_6800_NAMES, BYTES("\x31\x21")},
    {"tab", PRAGMA_6800_NAMES, BYTES("\x1F\x89\x4D")},
    {"tba", PRAGMA_6800_NAMES, BYTES("\x1F\x98\x4D")},
    {"tap", PRAGMA_6800_NAMES, BYTES("\x1F\x8A")},
    {"tpa", PRAGMA_6800_NAMES, BYTES("\x1F\xA8")},
    {"tsx", PRAGMA_6800_NAMES, BYTES("\x1F\x41")},
    {"txs", PRAGMA_6800_NAMES, BYTES("\x1F\x14")},
    {"wai", PRAGMA_6800_NAMES, BYTES("\x3C\xFF")},

    {"asld", PRAGMA_6809_SHORTHANDS, BYTES("\x58\x49")},
    {"lsld", PRAGMA_6809_SHORTHANDS, BYTES("\x58\x49")},
    {"asrd", PRAGMA_6809_SHORTHANDS, BYTES("\x47\x56")},
    {"lsrd", PRAGMA_6809_SHORTHANDS, BYTES("\x44\x56")},
    {"clrd", PRAGMA_6809_SHORTHANDS, BYTES("\x4F\x5F")},
    {"comd", PRAGMA_6809_SHORTHANDS, BYTES("\x43\x53")},
    {"negd", PRAGMA_6809_SHORTHANDS, BYTES("\x43\x53\x83\xFF\xFF")},
    {"tstd", PRAGMA_6809_SHORTHANDS, BYTES("\xED\x7E")},
};

/* Each with a blank after it. */
static const char NAMES_OF_6309[] =
    "adcd adcr adde addf addr addw aim andd andr asld asrd band beor biand bieor bior bitd bitmd "
    "bor "
    "clrd clre clrf clrw cmpe cmpf cmpr cmpw comd come comf comw copy decd dece decf decw divd "
    "divq "
    "eim eord eorr exp imp incd ince incf incw ldbt lde ldf ldmd ldq ldw lsld lsrd lsrw muld negd "
    "oim "
    "ord orr pshsw pshuw pulsw puluw rold rolw rord rorw sbcd sbcr sexw stbt ste stf stq stw sube "
    "subf subr subw tfm tim tstd tste tstf tstw ";

static void assemble_shorthand(Reader *reader, int variant)
{
    reader_emit_bytes(reader, SHORTHANDS[variant].bytes, SHORTHANDS[variant].size, true);
}

static void add(Operations *operations, Operation operation)
{
    ARRAY_PUSH(&operations->all, operation);
}

void operations_init(Operations *operations)
{
    *operations = (Operations){.by_name.ignore_case = true};
    for (size_t i = 0; i < instruction_count; i++)
        add(operations, (Operation){instructions[i].name, instruction_assemble, (int)i, 0, 0});
    add(operations,
        (Operation){"cpx", instruction_assemble, (int)(instruction_named("cmpx") - instructions), 0,
                    PRAGMA_6800_NAMES});
    for (size_t i = 0; i < COUNT_OF(SHORTHANDS); i++) {
        const Shorthand *shorthand = &SHORTHANDS[i];
        add(operations, (Operation){shorthand->name, assemble_shorthand, (int)i,
                                    shorthand->needs == 0 ? YIELDS : 0, shorthand->needs});
    }
    for (const Directive *d = DIRECTIVES; d < DIRECTIVES + COUNT_OF(DIRECTIVES); d++)
        for (size_t i = 0; i < MOST_NAMES && d->names[i] != NULL; i++)
            add(operations, (Operation){d->names[i], d->handler, d->variant, d->traits, 0});

    for (size_t i = 0; i < operations->all.count; i++) {
        Operation *operation = &operations->all.items[i];
        name_table_set(&operations->by_name, operation->name, strlen(operation->name), operation);
    }
}

void operations_free(Operations *operations)
{
    ARRAY_FREE(&operations->all);
    name_table_free(&operations->by_name);
}

const Operation *operations_find(const Operations *operations, Slice name)
{
    return name_table_find(&operations->by_name, name.start, name.length);
}

bool operation_is_6309(Slice name)
{
    for (const char *known = NAMES_OF_6309; *known != '\0'; known = strchr(known, ' ') + 1)
        if (strcspn(known, " ") == name.length && strncasecmp(known, name.start, name.length) == 0)
            return true;
    return false;
}
