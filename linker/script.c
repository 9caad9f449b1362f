#include "linker/script.h"

#include "common/image/image.h"
#include "common/number.h"
#include "common/suggest.h"

#include <string.h>
#include <strings.h>

enum { SIZE_LIMIT = 0x1000000, PATTERN_LIMIT = 256 };

void script_free(Script *script)
{
    for (size_t i = 0; i < script->paddings.count; i++)
        buffer_free(&script->paddings.items[i].bytes);
    ARRAY_FREE(&script->rules);
    ARRAY_FREE(&script->paddings);
    ARRAY_FREE(&script->kept);
    arena_free(&script->strings);
    *script = (Script){0};
}

bool script_parse_number(const char *text, uint32_t most, uint32_t *value)
{
    if (text[0] == '$' || text[0] == '&' || strncasecmp(text, "0x", 2) == 0)
        return number_parse(text, most, value);
    char *marked = string_format("$%s", text);
    const bool parsed = number_parse(marked, most, value);
    free(marked);
    return parsed;
}

static uint32_t number_of(Report *report, Location word, const char *what, uint32_t most)
{
    uint32_t value = 0;
    if (!script_parse_number(word.word, most, &value))
        report_error(report, word, "'%s' is not %s: write a hexadecimal number from 0 to %X",
                     word.word, what, most);
    return value;
}

void script_set_address(Script *script, const char *name, uint32_t address)
{
    const Rule rule = {.name = name, .anchor = ANCHOR_LOAD, .address = address};
    for (size_t i = 0; i < script->rules.count; i++) {
        Rule *old = &script->rules.items[i];
        if (old->name != NULL && strcmp(old->name, name) == 0) {
            *old = rule;
            return;
        }
    }
    ARRAY_PUSH(&script->rules, rule);
    memmove(script->rules.items + 1, script->rules.items, (script->rules.count - 1) * sizeof rule);
    script->rules.items[0] = rule;
}

void script_add_rule(Script *script, Location name)
{
    const Rule rule = {.name = strcmp(name.word, "*") == 0 ? NULL : name.word, .location = name};
    ARRAY_PUSH(&script->rules, rule);
}

void script_add_flag(Script *script, Report *report, Location flag)
{
    Rule *rule = &script->rules.items[script->rules.count - 1];
    const bool refused = flag.word[0] == '!';
    const char *name = refused ? flag.word + 1 : flag.word;
    unsigned *flags = refused ? &rule->refused_flags : &rule->wanted_flags;
    if (strcasecmp(name, "bss") == 0)
        *flags |= SECTION_BSS;
    else if (strcasecmp(name, "direct") == 0)
        *flags |= SECTION_DIRECT;
    else
        report_error(report, flag, "unknown section flag '%s': write bss, !bss, direct or !direct",
                     flag.word);
}

void script_anchor_rule(Script *script, Report *report, Anchor anchor, Location address)
{
    Rule *rule = &script->rules.items[script->rules.count - 1];
    rule->anchor = anchor;
    rule->address = number_of(report, address, "an address",
                              anchor == ANCHOR_HIGH ? ADDRESS_SPACE_SIZE : UINT16_MAX);
}

void script_define(Script *script, Report *report, Location setting, Location pattern)
{
    const char *mark = strchr(pattern.word, '%');
    const bool is_start = strcasecmp(setting.word, "basesympat") == 0;
    if (!is_start && strcasecmp(setting.word, "lensympat") != 0)
        report_error(report, setting, "unknown setting '%s': write basesympat or lensympat",
                     setting.word);
    else if (mark == NULL || mark[1] != 's' || strchr(mark + 1, '%') != NULL)
        report_error(report, pattern, "the pattern needs one %%s, for the section's name");
    else if (strlen(pattern.word) > PATTERN_LIMIT)
        report_error(report, pattern, "the pattern is too long (the limit is %d bytes)",
                     PATTERN_LIMIT);
    else
        *(is_start ? &script->start_pattern : &script->length_pattern) = pattern.word;
}

void script_add_padding(Script *script, Location section)
{
    ARRAY_PUSH(&script->paddings, (Padding){.section = section.word, .location = section});
}

void script_add_padding_byte(Script *script, Report *report, Location byte)
{
    buffer_append_byte(&script->paddings.items[script->paddings.count - 1].bytes,
                       (uint8_t)number_of(report, byte, "a byte", UINT8_MAX));
}

uint32_t script_size(Report *report, Location size)
{
    return number_of(report, size, "a size", SIZE_LIMIT);
}

static bool starts_gnu_script(const char *word)
{
    static const char *const starts[] = {"SECTIONS", "MEMORY", "ENTRY(", "OUTPUT", "/*"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncmp(word, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

void script_refuse_command(Report *report, Location command)
{
    static const char *const commands[] = {"section",   "entry",   "define", "pad",
                                           "stacksize", "sectopt", "keep"};
    Suggestion suggestion = suggestion_start(command.word, strlen(command.word));
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_offer(&suggestion, commands[i]);
    if (starts_gnu_script(command.word))
        report_error(report, command,
                     "this looks like a script for GNU ld; ld6809 reads lwlink's, with lines such "
                     "as 'section code load 4000'");
    else if (suggestion.best != NULL)
        report_error(report, command, "unknown command '%s'; did you mean '%s'?", command.word,
                     suggestion.best);
    else
        report_error(report, command, "unknown command '%s'", command.word);
}
