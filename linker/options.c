#include "linker/options.h"

#include "common/file.h"
#include "common/number.h"

#include <getopt.h>
#include <string.h>
#include <strings.h>

static const char HELP[] =
    "Usage: ld6809 [OPTION]... FILE...\n"
    "Link 6809 objects and libraries into a program.\n"
    "\n"
    "Each FILE is an object from 'as6809 -c', or an archive of objects, whose members are\n"
    "linked when they are needed. With no script, the program starts at $2800, where the MO5's\n"
    "LOADM can load it. Scripts and flags are those of lwlink; ld's usual spellings work too.\n"
    "\n"
    "Output options:\n"
    "  -o, --output=FILE          write the program to FILE (default: a.out)\n"
    "  -f, --format=NAME          elf, decb (or bin), raw, abs, srec, ihex or cartridge; the\n"
    "                             default is elf, unless FILE ends in .bin, .s19, .srec, .hex or "
    ".m5\n"
    "      --oformat=NAME         the same as --format\n"
    "  -b, --decb                 the same as -f decb: a Thomson BIN file\n"
    "  -r, --raw                  the same as -f raw: the bytes alone\n"
    "      --cartridge            the same as -f cartridge: 16 KB for $B000, with its start "
    "vector\n"
    "      --elf-output=FILE      also write the program as ELF, for the debugger\n"
    "      --fill=BYTE            what fills gaps and padding (default: 0; in a cartridge, $FF)\n"
    "  -S, --strip-debug          leave source lines out of ELF\n"
    "      --strip-all            leave symbols out too\n"
    "\n"
    "Layout options:\n"
    "  -T, --script=FILE          place sections as this script says\n"
    "  -s FILE                    the same as -T\n"
    "  -e, --entry=ADDRESS        start the program at this symbol or address\n"
    "      --section-base=NAME=HEX  place a section at a hexadecimal address\n"
    "      --section-start=NAME=HEX  the same as --section-base\n"
    "      --gc-sections          drop the sections that nothing uses\n"
    "      --no-gc-sections       keep them (the default)\n"
    "      --no-check-sections    let sections overlap\n"
    "\n"
    "Symbol and library options:\n"
    "  -l, --library=NAME         link what is needed of libNAME.a; -l:NAME looks for NAME itself\n"
    "  -L, --library-path=DIR     look for libraries in DIR, before the current folder\n"
    "      --sysroot=DIR          what a leading = stands for in -L\n"
    "  -u, --undefined=SYMBOL     link and keep SYMBOL even if nothing uses it\n"
    "      --defsym=SYMBOL=VALUE  define a symbol\n"
    "      --whole-archive        link every member of the libraries that follow\n"
    "      --no-whole-archive     go back to linking what is needed\n"
    "      --start-group          ignored: libraries may come in any order\n"
    "      --end-group            ignored\n"
    "      --allow-multiple-definition  let the first of two exports of a name win\n"
    "\n"
    "Reporting options:\n"
    "  -m, --map=FILE             write sizes, free memory and symbols to FILE; also -Map FILE\n"
    "  -M, --print-map            write that map to standard output\n"
    "      --print-memory-usage   print the bytes used and free\n"
    "      --print-gc-sections    print what --gc-sections drops\n"
    "      --fatal-warnings       fail if there is a warning\n"
    "  -d, --debug                ignored\n"
    "  -h, --help                 show this help\n"
    "  -V, --version              show the version\n"
    "\n"
    "Examples:\n"
    "  ld6809 -o game.elf main.o sound.o\n"
    "  ld6809 --decb -T game.lds -Map game.map -o game.bin main.o libdraw.a\n"
    "  ld6809 -f cartridge -e start --gc-sections -o game.m5 main.o -L lib -ldraw\n"
    "\n"
    "Exit status: 0 for success, 1 for bad input or a failed check, 2 for bad usage.\n";

enum {
    OPTION_INPUT = 1, /* what getopt_long() calls an argument that is no option */
    OPTION_ALLOW_DUPLICATES = 256,
    OPTION_ALLOW_OVERLAPS,
    OPTION_CARTRIDGE,
    OPTION_DEFINE,
    OPTION_ELF_OUTPUT,
    OPTION_FATAL_WARNINGS,
    OPTION_FILL,
    OPTION_GC,
    OPTION_NO_GC,
    OPTION_NO_WHOLE,
    OPTION_PRINT_DROPPED,
    OPTION_PRINT_USAGE,
    OPTION_SECTION_BASE,
    OPTION_STRIP_ALL,
    OPTION_SYSTEM_ROOT,
    OPTION_WHOLE,
};

static const char SHORT_OPTIONS[] = "-:bde:f:hl:L:m:M::o:rs:ST:u:V()";

static const struct option LONG_OPTIONS[] = {
    {"allow-multiple-definition", no_argument, NULL, OPTION_ALLOW_DUPLICATES},
    {"cartridge", no_argument, NULL, OPTION_CARTRIDGE},
    {"debug", no_argument, NULL, 'd'},
    {"decb", no_argument, NULL, 'b'},
    {"defsym", required_argument, NULL, OPTION_DEFINE},
    {"elf-output", required_argument, NULL, OPTION_ELF_OUTPUT},
    {"end-group", no_argument, NULL, ')'},
    {"entry", required_argument, NULL, 'e'},
    {"fatal-warnings", no_argument, NULL, OPTION_FATAL_WARNINGS},
    {"fill", required_argument, NULL, OPTION_FILL},
    {"format", required_argument, NULL, 'f'},
    {"gc-sections", no_argument, NULL, OPTION_GC},
    {"help", no_argument, NULL, 'h'},
    {"library", required_argument, NULL, 'l'},
    {"library-path", required_argument, NULL, 'L'},
    {"map", required_argument, NULL, 'm'},
    {"Map", required_argument, NULL, 'm'},
    {"no-check-sections", no_argument, NULL, OPTION_ALLOW_OVERLAPS},
    {"no-gc-sections", no_argument, NULL, OPTION_NO_GC},
    {"no-whole-archive", no_argument, NULL, OPTION_NO_WHOLE},
    {"oformat", required_argument, NULL, 'f'},
    {"output", required_argument, NULL, 'o'},
    {"print-gc-sections", no_argument, NULL, OPTION_PRINT_DROPPED},
    {"print-map", no_argument, NULL, 'M'},
    {"print-memory-usage", no_argument, NULL, OPTION_PRINT_USAGE},
    {"raw", no_argument, NULL, 'r'},
    {"script", required_argument, NULL, 'T'},
    {"section-base", required_argument, NULL, OPTION_SECTION_BASE},
    {"section-start", required_argument, NULL, OPTION_SECTION_BASE},
    {"start-group", no_argument, NULL, '('},
    {"strip-all", no_argument, NULL, OPTION_STRIP_ALL},
    {"strip-debug", no_argument, NULL, 'S'},
    {"sysroot", required_argument, NULL, OPTION_SYSTEM_ROOT},
    {"undefined", required_argument, NULL, 'u'},
    {"version", no_argument, NULL, 'V'},
    {"whole-archive", no_argument, NULL, OPTION_WHOLE},
    {0},
};

void options_free(Options *options)
{
    ARRAY_FREE(&options->inputs);
    ARRAY_FREE(&options->scripts);
    ARRAY_FREE(&options->library_folders);
}

static ExitStatus set_format(Options *options, LinkSettings *settings, const char *name)
{
    options->has_format = true;
    settings->is_cartridge = strcasecmp(name, "cartridge") == 0 || strcasecmp(name, "cart") == 0;
    if (strcasecmp(name, "binary") == 0) /* ld's word */
        name = "abs";
    if (settings->is_cartridge || image_format_from_name(name, &options->format))
        return STATUS_SUCCESS;
    return cli_usage_error(
        "unknown format '%s': choose elf, decb, raw, abs, srec, ihex or cartridge", name);
}

/* lwlink writes BIN unless told otherwise, so a Makefile made for it may name no format. */
static const char *format_of_file(const char *path)
{
    static const struct {
        const char *extension;
        const char *format;
    } formats[] = {{".bin", "decb"},
                   {".s19", "srec"},
                   {".srec", "srec"},
                   {".hex", "ihex"},
                   {".m5", "cartridge"}};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (path_has_extension(path, formats[i].extension))
            return formats[i].format;
    return "elf";
}

/* Cuts NAME=VALUE in two, in place. NULL if it is not of that form. */
static const char *split_assignment(char *text)
{
    char *sign = strrchr(text, '=');
    if (sign == NULL || sign == text)
        return NULL;
    *sign = '\0';
    return sign + 1;
}

static ExitStatus add_address(LinkSettings *settings, char *argument)
{
    NamedValue address = {.name = argument};
    const char *number = split_assignment(argument);
    if (number == NULL || !script_parse_number(number, UINT16_MAX, &address.value))
        return cli_usage_error("--section-base needs NAME=ADDRESS, in hexadecimal from 0 to FFFF");
    ARRAY_PUSH(&settings->addresses, address);
    return STATUS_SUCCESS;
}

static ExitStatus add_definition(LinkSettings *settings, char *argument)
{
    NamedValue definition = {.name = argument};
    const char *number = split_assignment(argument);
    if (number == NULL || !number_parse(number, UINT32_MAX, &definition.value))
        return cli_usage_error("--defsym needs SYMBOL=NUMBER, such as top=0x9DFF");
    ARRAY_PUSH(&settings->definitions, definition);
    return STATUS_SUCCESS;
}

static ExitStatus set_fill(Options *options, const char *argument)
{
    uint32_t byte;
    if (!number_parse(argument, UINT8_MAX, &byte))
        return cli_usage_error("--fill needs a number from 0 to 255, not '%s'", argument);
    options->fill = (uint8_t)byte;
    options->has_fill = true;
    return STATUS_SUCCESS;
}

/* To getopt_long(), ld's -Map is -M with the argument "ap". */
static ExitStatus set_map(Options *options, int argc, char **argv)
{
    if (optarg == NULL)
        options->map = "-";
    else if (strncmp(optarg, "ap=", 3) == 0)
        options->map = optarg + 3;
    else if (strcmp(optarg, "ap") != 0)
        return cli_usage_error("unknown option '-M%s'", optarg);
    else if (optind < argc)
        options->map = argv[optind++];
    else
        return cli_usage_error("option '-Map' needs a file name");
    return STATUS_SUCCESS;
}

static ExitStatus apply(int option, Options *options, LinkSettings *settings, int argc, char **argv)
{
    switch (option) {
    case OPTION_INPUT:
    case 'l':
        ARRAY_PUSH(&options->inputs, (Input){optarg, option == 'l', options->in_whole_archives});
        break;
    case 'L': ARRAY_PUSH(&options->library_folders, optarg); break;
    case 's':
    case 'T': ARRAY_PUSH(&options->scripts, optarg); break;
    case 'u': ARRAY_PUSH(&settings->wanted, optarg); break;
    case 'e': settings->entry = optarg; break;
    case 'm': options->map = optarg; break;
    case 'o': options->output = optarg; break;
    case 'S': options->strips_lines = true; break;
    case OPTION_STRIP_ALL: options->strips_lines = options->strips_symbols = true; break;
    case OPTION_ALLOW_DUPLICATES: settings->allows_duplicates = true; break;
    case OPTION_ALLOW_OVERLAPS: settings->allows_overlaps = true; break;
    case OPTION_ELF_OUTPUT: options->elf_output = optarg; break;
    case OPTION_FATAL_WARNINGS: options->warnings_are_fatal = true; break;
    case OPTION_GC:
    case OPTION_NO_GC: settings->collects_garbage = option == OPTION_GC; break;
    case OPTION_WHOLE:
    case OPTION_NO_WHOLE: options->in_whole_archives = option == OPTION_WHOLE; break;
    case OPTION_PRINT_DROPPED: options->prints_dropped = true; break;
    case OPTION_PRINT_USAGE: options->prints_usage = true; break;
    case OPTION_SYSTEM_ROOT: options->system_root = optarg; break;
    case 'd':
    case '(':
    case ')': break;
    case 'b': return set_format(options, settings, "decb");
    case 'r': return set_format(options, settings, "raw");
    case 'f': return set_format(options, settings, optarg);
    case OPTION_CARTRIDGE: return set_format(options, settings, "cartridge");
    case OPTION_DEFINE: return add_definition(settings, optarg);
    case OPTION_SECTION_BASE: return add_address(settings, optarg);
    case OPTION_FILL: return set_fill(options, optarg);
    case 'M': return set_map(options, argc, argv);
    case 'h':
        fputs(HELP, stdout);
        options->is_done = true;
        break;
    case 'V':
        cli_print_version();
        options->is_done = true;
        break;
    default: return cli_option_error(option, argv, LONG_OPTIONS);
    }
    return STATUS_SUCCESS;
}

static bool are_same(const char *path, const char *other)
{
    return path != NULL && other != NULL && strcmp(path, other) == 0 &&
           strcmp(path, "/dev/null") != 0;
}

static ExitStatus check_outputs(const Options *options)
{
    const char *printed = options->prints_usage || options->prints_dropped ? "-" : NULL;
    if (are_same(options->output, options->map) || are_same(options->output, options->elf_output) ||
        are_same(options->output, printed))
        return cli_usage_error("two outputs would both go to '%s'", options->output);
    if (are_same(options->elf_output, options->map) || are_same(options->elf_output, printed))
        return cli_usage_error("two outputs would both go to '%s'", options->elf_output);
    return STATUS_SUCCESS;
}

ExitStatus options_parse(int argc, char **argv, Options *options, LinkSettings *settings)
{
    options->output = "a.out";
    options->system_root = "";
    int option;
    while ((option = getopt_long(argc, argv, SHORT_OPTIONS, LONG_OPTIONS, NULL)) != -1) {
        const ExitStatus status = apply(option, options, settings, argc, argv);
        if (status != STATUS_SUCCESS || options->is_done)
            return status;
    }
    while (optind < argc)
        ARRAY_PUSH(&options->inputs, (Input){argv[optind++], false, options->in_whole_archives});
    if (options->inputs.count == 0)
        return cli_usage_error("no object to link");
    /* As with lwlink; but it would make --gc-sections drop the program for its first section. */
    settings->starts_at_first_byte = options->has_format && options->format == IMAGE_FORMAT_DECB &&
                                     !settings->is_cartridge && !settings->collects_garbage;
    if (!options->has_format)
        set_format(options, settings, format_of_file(options->output));
    if (!options->has_fill && settings->is_cartridge)
        options->fill = UINT8_MAX; /* as in an erased EPROM */
    settings->has_script = options->scripts.count > 0;
    return check_outputs(options);
}
