#include "as6809/pragma.h"

#include "common/memory.h"
#include "common/suggest.h"

static const struct {
    const char *name;
    PragmaSetting setting;
} NAMES[] = {
    {"6309", {PRAGMA_6309, true}},
    {"6309conv", {PRAGMA_6309_SHORTHANDS, true}},
    {"6800compat", {PRAGMA_6800_NAMES, true}},
    {"6809", {PRAGMA_6309, false}},
    {"6809conv", {PRAGMA_6809_SHORTHANDS, true}},
    {"autobranchlength", {PRAGMA_AUTOMATIC_BRANCHES, true}},
    {"c", {PRAGMA_NO_CYCLES, false}},
    {"cc", {PRAGMA_CLEAR_CYCLE_TOTAL, true}},
    {"cd", {PRAGMA_CYCLE_DETAIL, true}},
    {"cescapes", {PRAGMA_C_ESCAPES, true}},
    {"condundefzero", {PRAGMA_UNDEFINED_IS_ZERO, true}},
    {"ct", {PRAGMA_NO_CYCLE_TOTAL, false}},
    {"dollarlocal", {PRAGMA_DOLLAR_NOT_LOCAL, false}},
    {"dollarnotlocal", {PRAGMA_DOLLAR_NOT_LOCAL, true}},
    {"expand", {PRAGMA_NO_EXPAND, false}},
    {"export", {PRAGMA_EXPORT_ALL, true}},
    {"forwardrefmax", {PRAGMA_SHORTEST_FORWARD, false}},
    {"importundefexport", {PRAGMA_IMPORT_UNDEFINED_EXPORT, true}},
    {"index0tonone", {PRAGMA_KEEP_ZERO_OFFSET, false}},
    {"list", {PRAGMA_NO_LIST, false}},
    {"listcode", {PRAGMA_LIST_CODE, true}},
    {"m80ext", {PRAGMA_M80, true}},
    {"newsource", {PRAGMA_BLANKS_IN_OPERANDS, true}},
    {"oldsource", {PRAGMA_BLANKS_IN_OPERANDS, false}},
    {"operandsizewarning", {PRAGMA_OPERAND_SIZE_WARNING, true}},
    {"output", {PRAGMA_NO_OUTPUT, false}},
    {"pcaspcr", {PRAGMA_PC_IS_PCR, true}},
    {"shadow", {PRAGMA_MACROS_SHADOW, true}},
    {"symbolcase", {PRAGMA_IGNORE_CASE, false}},
    {"symbolnocase", {PRAGMA_IGNORE_CASE, true}},
    {"undefextern", {PRAGMA_UNDEFINED_IS_IMPORT, true}},
};

static Slice without_no(Slice name)
{
    const bool negated = name.length > 2 && starts_with(name.start, "no");
    return negated ? (Slice){name.start + 2, name.length - 2} : name;
}

bool pragma_find(Slice name, PragmaSetting *setting)
{
    const Slice plain = without_no(name);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (slice_is(plain, NAMES[i].name)) {
            *setting = NAMES[i].setting;
            setting->is_on ^= plain.length != name.length;
            return true;
        }
    }
    return false;
}

const char *pragma_nearest(Slice name)
{
    const Slice plain = without_no(name);
    Suggestion nearest = suggestion_start(plain.start, plain.length);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        suggestion_offer(&nearest, NAMES[i].name);
    return nearest.best;
}

void pragma_apply(Pragmas *pragmas, PragmaSetting setting)
{
    *pragmas = setting.is_on ? *pragmas | setting.pragma : *pragmas & ~(Pragmas)setting.pragma;
}
