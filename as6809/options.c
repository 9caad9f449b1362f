#include "as6809/options.h"

#include "common/file.h"
#include "common/number.h"
#include "common/suggest.h"

#include <getopt.h>

extern const uint8_t as6809_help[];

enum { DEFAULT_TAB_WIDTH = 8, WIDEST_TAB = 64, ALL_WARNINGS = (1 << WARNING_COUNT) - 1 };

typedef enum LongOption {
    OPTION_FORMAT_NAME = 256, /* the option's name is that of a format */
    OPTION_DIALECT,
    OPTION_6800,
    OPTION_LIST_NO_FILES,
    OPTION_SYMBOLS_NO_LOCALS,
    OPTION_SYMBOL_DUMP,
    OPTION_DEPEND,
    OPTION_DEPEND_NO_ERRORS,
    OPTION_NO_WARNING,
} LongOption;

static const char SHORT_OPTIONS[] = ":39bcD:f:ghI:l::M:m::Oo:p:rst:VW:w";

static const struct option LONG_OPTIONS[] = {
    {"6309", no_argument, NULL, '3'},
    {"6800compat", no_argument, NULL, OPTION_6800},
    {"6809", no_argument, NULL, '9'},
    {"abs", no_argument, NULL, OPTION_FORMAT_NAME},
    {"decb", no_argument, NULL, 'b'},
    {"define", required_argument, NULL, 'D'},
    {"depend", no_argument, NULL, OPTION_DEPEND},
    {"dependnoerr", no_argument, NULL, OPTION_DEPEND_NO_ERRORS},
    {"dialect", required_argument, NULL, OPTION_DIALECT},
    {"format", required_argument, NULL, 'f'},
    {"help", no_argument, NULL, 'h'},
    {"ihex", no_argument, NULL, OPTION_FORMAT_NAME},
    {"includedir", required_argument, NULL, 'I'},
    {"list", optional_argument, NULL, 'l'},
    {"list-nofiles", no_argument, NULL, OPTION_LIST_NO_FILES},
    {"map", optional_argument, NULL, 'm'},
    {"no-warn", required_argument, NULL, OPTION_NO_WARNING},
    {"obj", no_argument, NULL, 'c'},
    {"optimise", no_argument, NULL, 'O'},
    {"output", required_argument, NULL, 'o'},
    {"pragma", required_argument, NULL, 'p'},
    {"raw", no_argument, NULL, 'r'},
    {"srec", no_argument, NULL, OPTION_FORMAT_NAME},
    {"symbol-dump", optional_argument, NULL, OPTION_SYMBOL_DUMP},
    {"symbols", no_argument, NULL, 's'},
    {"symbols-nolocals", no_argument, NULL, OPTION_SYMBOLS_NO_LOCALS},
    {"tabs", required_argument, NULL, 't'},
    {"version", no_argument, NULL, 'V'},
    {0},
};

typedef struct Parser {
    Options *options;
    int argc;
    char **argv;
    const char *format; /* the last one named: a Makefile may override one that we lack */
    bool wants_default_rule;
} Parser;

void options_free(Options *options)
{
    ARRAY_FREE(&options->settings.sources);
    ARRAY_FREE(&options->settings.include_folders);
    ARRAY_FREE(&options->settings.predefinitions);
    free(options->default_rule_path);
}

static ExitStatus set_format(Settings *settings, const char *name)
{
    settings->is_object = strcasecmp(name, "obj") == 0;
    if (settings->is_object || image_format_from_name(name, &settings->format))
        return STATUS_SUCCESS;
    return cli_usage_error(
        "unknown format '%s'; there are decb (or bin), raw, abs, srec, ihex, elf and obj", name);
}

static ExitStatus set_dialect(Settings *settings, const char *name)
{
    if (strcasecmp(name, "lwasm") == 0)
        settings->dialect = DIALECT_LWASM;
    else if (strcasecmp(name, "thomson") == 0)
        settings->dialect = DIALECT_THOMSON;
    else
        return cli_usage_error("unknown dialect '%s'; there are lwasm and thomson", name);
    return STATUS_SUCCESS;
}

/* As in C, like lwasm; but also as an address is written, which lwasm reads as 0. */
static int32_t definition_value(const char *definition, const char *text)
{
    uint32_t address;
    if ((text[0] == '$' || text[0] == '&') && number_parse(text, UINT32_MAX, &address))
        return (int32_t)address;
    char *end;
    const int32_t value = (int32_t)strtoll(text, &end, 0);
    if (*end != '\0')
        cli_warning("the value in '-D %s' is not a number; it is taken as %d", definition, value);
    return value;
}

static ExitStatus define(Settings *settings, const char *definition)
{
    const Slice name = {definition, strcspn(definition, "=")};
    const char *equals = slice_end(name);
    if (name.length == 0)
        return cli_usage_error("'-D %s' names no symbol", definition);
    const int32_t value = *equals == '=' ? definition_value(definition, equals + 1) : 1;
    ARRAY_PUSH(&settings->predefinitions, (Predefinition){name, value});
    return STATUS_SUCCESS;
}

static ExitStatus set_pragmas(Settings *settings, const char *list)
{
    while (*list != '\0') {
        const Slice name = {list, strcspn(list, ",")};
        PragmaSetting setting;
        if (!pragma_find(name, &setting))
            return cli_usage_error("unknown pragma '%.*s'", SHOWN(name));
        pragma_apply(&settings->pragmas, setting);
        list = slice_end(name) + (*slice_end(name) == ',');
    }
    return STATUS_SUCCESS;
}

static ExitStatus find_warnings(const char *name, uint32_t *bits)
{
    Suggestion nearest = suggestion_start(name, strlen(name));
    *bits = strcmp(name, "all") == 0 ? ALL_WARNINGS : 0;
    for (Warning warning = 0; warning < WARNING_COUNT; warning++) {
        if (strcmp(name, warning_name(warning)) == 0)
            *bits = 1U << warning;
        suggestion_offer(&nearest, warning_name(warning));
    }
    if (*bits != 0)
        return STATUS_SUCCESS;
    return nearest.best != NULL
               ? cli_usage_error("unknown warning '%s'; did you mean '%s'?", name, nearest.best)
               : cli_usage_error("unknown warning '%s'", name);
}

static bool skip_prefix(const char **text, const char *prefix)
{
    const bool has_it = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += has_it ? strlen(prefix) : 0;
    return has_it;
}

static ExitStatus set_warning(Settings *settings, const char *name, bool is_on)
{
    WarningOptions *warnings = &settings->warnings;
    is_on &= !skip_prefix(&name, "no-");
    uint32_t bits = ALL_WARNINGS;
    const bool is_blanket = strcmp(name, "error") == 0;
    const bool is_about_errors = is_blanket || skip_prefix(&name, "error=");
    if (!is_blanket && find_warnings(name, &bits) != STATUS_SUCCESS)
        return STATUS_USAGE;
    if (is_about_errors)
        warnings->fatal = is_on ? warnings->fatal | bits : warnings->fatal & ~bits;
    if (is_on ? !is_blanket : !is_about_errors)
        warnings->disabled = is_on ? warnings->disabled & ~bits : warnings->disabled | bits;
    if (is_on && bits == 1U << WARNING_OPERAND_SIZE)
        settings->pragmas |= PRAGMA_OPERAND_SIZE_WARNING;
    return STATUS_SUCCESS;
}

/* To getopt, -MF is the option -M with the value F; the file is in that word or the next. */
static ExitStatus set_dependency_option(Parser *parser, const char *word)
{
    Options *options = parser->options;
    if (strcmp(word, "D") == 0 || strcmp(word, "MD") == 0) {
        parser->wants_default_rule = true;
    } else if (strcmp(word, "P") == 0) {
        options->dependencies.adds_empty_rules = true;
    } else if (word[0] != 'F' && word[0] != 'T') {
        return cli_usage_error("unknown option '-M%s'", word);
    } else if (word[1] == '\0' && optind >= parser->argc) {
        return cli_usage_error("option '-M%s' needs a value", word);
    } else {
        const char *value = word[1] != '\0' ? word + 1 : parser->argv[optind++];
        *(word[0] == 'F' ? &options->paths[PRODUCT_DEPENDENCY_RULE]
                         : &options->dependencies.target) = value;
    }
    return STATUS_SUCCESS;
}

static ExitStatus set_tab_width(ListingStyle *listing, const char *text)
{
    uint32_t width;
    if (!number_parse(text, WIDEST_TAB, &width))
        return cli_usage_error("the width of a tab must be from 0 to %d, not '%s'", WIDEST_TAB,
                               text);
    listing->tab_width = width;
    return STATUS_SUCCESS;
}

static ExitStatus apply_option(Parser *parser, int option, const char *long_name)
{
    Options *options = parser->options;
    Settings *settings = &options->settings;
    const char *value =
        optarg != NULL ? optarg : "-"; /* a file that is left out is standard output */
    switch (option) {
    case 'b': parser->format = "decb"; break;
    case 'c': parser->format = "obj"; break;
    case 'r': parser->format = "raw"; break;
    case 'f': parser->format = value; break;
    case OPTION_FORMAT_NAME: parser->format = long_name; break;
    case OPTION_DIALECT: return set_dialect(settings, value);
    case 'D': return define(settings, value);
    case 'p': return set_pragmas(settings, value);
    case OPTION_6800: return set_pragmas(settings, "6800compat");
    case '3': return set_pragmas(settings, "6309");
    case '9': return set_pragmas(settings, "6809");
    case 'W': return set_warning(settings, value, true);
    case OPTION_NO_WARNING: return set_warning(settings, value, false);
    case 'w': return set_warning(settings, "all", false);
    case 'M': return set_dependency_option(parser, value);
    case 't': return set_tab_width(&options->listing, value);
    case 'I': ARRAY_PUSH(&settings->include_folders, value); break;
    case 'g': settings->wants_lines = true; break;
    case 'O': settings->optimise = true; break;
    case 'o': options->paths[PRODUCT_CODE] = value; break;
    case 'l': options->paths[PRODUCT_LISTING] = value; break;
    case 'm': options->paths[PRODUCT_MAP] = value; break;
    case OPTION_SYMBOL_DUMP: options->paths[PRODUCT_SYMBOL_SOURCE] = value; break;
    case OPTION_LIST_NO_FILES: options->listing.omits_files = true; break;
    case 's':
    case OPTION_SYMBOLS_NO_LOCALS:
        options->listing.lists_symbols = true;
        options->listing.omits_local_symbols = option != 's';
        break;
    case OPTION_DEPEND:
    case OPTION_DEPEND_NO_ERRORS:
        options->only_lists_dependencies = true;
        settings->lists_missing_files = option != OPTION_DEPEND;
        break;
    case 'h':
        fputs((const char *)as6809_help, stdout);
        options->is_done = true;
        break;
    case 'V':
        cli_print_version();
        options->is_done = true;
        break;
    default: return cli_option_error(option, parser->argv, LONG_OPTIONS);
    }
    return STATUS_SUCCESS;
}

/* Texts may share standard output, but nothing else may be shared. */
static ExitStatus check_paths(const Options *options)
{
    const char *const *paths = options->paths;
    for (size_t i = 0; i < PRODUCT_COUNT; i++)
        for (size_t j = i + 1; j < PRODUCT_COUNT && paths[i] != NULL; j++)
            if (paths[j] != NULL && strcmp(paths[i], paths[j]) == 0 &&
                strcmp(paths[i], "/dev/null") != 0 &&
                (i == PRODUCT_CODE || strcmp(paths[i], "-") != 0))
                return cli_usage_error("two outputs would both go to '%s'", paths[i]);
    return STATUS_SUCCESS;
}

static ExitStatus finish(const Parser *parser)
{
    Options *options = parser->options;
    if (set_format(&options->settings, parser->format) != STATUS_SUCCESS)
        return STATUS_USAGE;
    for (int i = optind; i < parser->argc; i++)
        ARRAY_PUSH(&options->settings.sources, parser->argv[i]);
    if (options->settings.sources.count == 0)
        return cli_usage_error("no source file is named");
    if (parser->wants_default_rule && options->paths[PRODUCT_DEPENDENCY_RULE] == NULL) {
        options->default_rule_path = path_with_extension(options->paths[PRODUCT_CODE], ".d");
        options->paths[PRODUCT_DEPENDENCY_RULE] = options->default_rule_path;
    }
    options->settings.wants_listing = options->paths[PRODUCT_LISTING] != NULL;
    return check_paths(options);
}

ExitStatus options_parse(Options *options, int argc, char **argv)
{
    *options = (Options){.paths[PRODUCT_CODE] = "a.out", .listing.tab_width = DEFAULT_TAB_WIDTH};
    Parser parser = {.options = options, .argc = argc, .argv = argv, .format = "decb"};
    for (;;) {
        int index = 0;
        const int option = getopt_long(argc, argv, SHORT_OPTIONS, LONG_OPTIONS, &index);
        if (option == -1)
            return finish(&parser);
        const ExitStatus status = apply_option(&parser, option, LONG_OPTIONS[index].name);
        if (status != STATUS_SUCCESS || options->is_done)
            return status;
    }
}
