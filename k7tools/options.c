#include "k7tools/options.h"

#include "common/file.h"
#include "common/number.h"
#include "common/suggest.h"
#include "k7tools/help.h"
#include "k7tools/turbo/turbo.h"

#include <getopt.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    OPERAND = 1, /* what getopt_long() calls a word that is no option */
    OPTION_LOAD = 256,
    OPTION_ENTRY,
    OPTION_DATA,
    OPTION_ASCII,
    OPTION_SPLIT,
    OPTION_FORCE,
    OPTION_KEEP_TIMING,
    OPTION_JSON,
    OPTION_ROM,
    OPTION_RAW,
    OPTION_DEVICE,
    OPTION_VERSION,
    /* From here on they shape the signal. */
    OPTION_TURBO,
    OPTION_TURBO_PULSE,
    OPTION_BAUD,
    OPTION_RATE,
    OPTION_BITS,
    OPTION_LEVEL,
    OPTION_INVERT,
    OPTION_CHANNEL,
    OPTION_GAP, /* plus a Gap */
};

enum {
    CREATE = 1 << COMMAND_CREATE,
    CONVERT = 1 << COMMAND_CONVERT,
    LIST = 1 << COMMAND_LIST,
    EXTRACT = 1 << COMMAND_EXTRACT,
    PLAY = 1 << COMMAND_PLAY,
    ANY = (1 << COMMAND_NONE) - 1,
    GAP_LIMIT = 10 * 60 * 1000, /* milliseconds */
    TURBO_TAIL = 500,
};

static const char *const command_names[] = {"create", "convert", "list",
                                            "check",  "extract", "play"};

static const struct option long_options[] = {
    {"output", required_argument, NULL, 'o'},
    {"name", required_argument, NULL, 'n'},
    {"load", required_argument, NULL, OPTION_LOAD},
    {"entry", required_argument, NULL, OPTION_ENTRY},
    {"data", no_argument, NULL, OPTION_DATA},
    {"ascii", no_argument, NULL, OPTION_ASCII},
    {"format", required_argument, NULL, 'f'},
    {"split", no_argument, NULL, OPTION_SPLIT},
    {"force", no_argument, NULL, OPTION_FORCE},
    {"keep-timing", no_argument, NULL, OPTION_KEEP_TIMING},
    {"turbo", no_argument, NULL, OPTION_TURBO},
    {"turbo-pulse", required_argument, NULL, OPTION_TURBO_PULSE},
    {"baud", required_argument, NULL, OPTION_BAUD},
    {"rate", required_argument, NULL, OPTION_RATE},
    {"bits", required_argument, NULL, OPTION_BITS},
    {"level", required_argument, NULL, OPTION_LEVEL},
    {"invert", no_argument, NULL, OPTION_INVERT},
    {"channel", required_argument, NULL, OPTION_CHANNEL},
    {"lead-in", required_argument, NULL, OPTION_GAP + GAP_LEAD_IN},
    {"header-gap", required_argument, NULL, OPTION_GAP + GAP_HEADER},
    {"block-gap", required_argument, NULL, OPTION_GAP + GAP_BLOCK},
    {"text-gap", required_argument, NULL, OPTION_GAP + GAP_TEXT},
    {"file-gap", required_argument, NULL, OPTION_GAP + GAP_FILE},
    {"loose-gap", required_argument, NULL, OPTION_GAP + GAP_LOOSE},
    {"tail", required_argument, NULL, OPTION_GAP + GAP_TAIL},
    {"json", no_argument, NULL, OPTION_JSON},
    {"directory", required_argument, NULL, 'C'},
    {"rom", required_argument, NULL, OPTION_ROM},
    {"raw", no_argument, NULL, OPTION_RAW},
    {"device", required_argument, NULL, OPTION_DEVICE},
    {"quiet", no_argument, NULL, 'q'},
    {"verbose", no_argument, NULL, 'v'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    {0},
};

typedef struct Parser {
    Options *options;
    bool has_command;
    bool given[COUNT_OF(long_options)];
    Operand next;              /* options that wait for their file */
    ARRAY(const char *) names; /* several may wait, for as many files */
    size_t names_used;
} Parser;

static unsigned commands_taking(int code)
{
    switch (code) {
    case 'n':
    case OPTION_LOAD:
    case OPTION_ENTRY:
    case OPTION_DATA:
    case OPTION_ASCII: return CREATE;
    case 'o':
    case 'f':
    case OPTION_SPLIT: return CREATE | CONVERT;
    case OPTION_FORCE: return CONVERT | EXTRACT | PLAY;
    case OPTION_KEEP_TIMING: return CONVERT | PLAY;
    case OPTION_JSON: return LIST;
    case 'C':
    case OPTION_ROM:
    case OPTION_RAW: return EXTRACT;
    case OPTION_DEVICE: return PLAY;
    default: return code >= OPTION_TURBO ? CREATE | CONVERT | PLAY : ANY;
    }
}

static size_t option_index(int code)
{
    size_t index = 0;
    while (long_options[index].val != code)
        index++;
    return index;
}

static const char *option_name(int code)
{
    return long_options[option_index(code)].name;
}

/* ---- Values ---- */

static ExitStatus bad_value(int code, const char *wanted)
{
    return cli_usage_error("--%s takes %s, not '%s'", option_name(code), wanted, optarg);
}

static ExitStatus parse_count(int code, unsigned least, unsigned most, unsigned *value)
{
    uint32_t number;
    if (!number_parse(optarg, most, &number) || number < least)
        return cli_usage_error("--%s takes a number from %u to %u, not '%s'", option_name(code),
                               least, most, optarg);
    *value = number;
    return STATUS_SUCCESS;
}

/* Whether the value is a number from `least` to `most`, followed by `unit`. */
static bool is_measure(const char *unit, double least, double most, double *value)
{
    const size_t length = strlen(optarg);
    if (length < strlen(unit) || strcasecmp(optarg + length - strlen(unit), unit) != 0)
        return false;
    char *number = string_copy_length(optarg, length - strlen(unit));
    const bool good = number_parse_real(number, least, most, value);
    free(number);
    return good;
}

static ExitStatus parse_level(double *level)
{
    double value;
    if (is_measure("dB", -60, 0, &value))
        *level = pow(10, value / 20);
    else if (is_measure("", 0.001, 1, &value))
        *level = value;
    else if (is_measure("%", 0.1, 100, &value) || is_measure("", 2, 100, &value))
        *level = value / 100;
    else
        return bad_value(OPTION_LEVEL, "a level up to 100%, such as 50%, 0.5 or -6dB");
    return STATUS_SUCCESS;
}

static ExitStatus parse_gap(int code, TapeTiming *timing)
{
    double value;
    /* A bare fraction is surely meant as seconds, so it is not taken as milliseconds. */
    if (is_measure("s", 0, GAP_LIMIT / 1000.0, &value))
        value *= 1000;
    else if (!is_measure("ms", 0, GAP_LIMIT, &value) &&
             (strchr(optarg, '.') != NULL || !is_measure("", 0, GAP_LIMIT, &value)))
        return bad_value(code, "a time of 600s at most, such as 1.5s or 60ms");
    timing->gaps[code - OPTION_GAP] = (uint32_t)lround(value);
    timing->keeps_pauses = false;
    return STATUS_SUCCESS;
}

static ExitStatus parse_channel(AudioChannels *channels)
{
    static const char *const names[] = {[AUDIO_MONO] = "mono",
                                        [AUDIO_LEFT] = "left",
                                        [AUDIO_RIGHT] = "right",
                                        [AUDIO_BOTH] = "both"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcasecmp(optarg, names[i]) == 0) {
            *channels = (AudioChannels)i;
            return STATUS_SUCCESS;
        }
    }
    return bad_value(OPTION_CHANNEL, "mono, left, right or both");
}

static ExitStatus take_signal_option(Options *options, int code)
{
    options->signal_option = option_name(code);
    switch (code) {
    case OPTION_TURBO:
        if (options->turbo_pulse == 0)
            options->turbo_pulse = TURBO_PULSE_DEFAULT;
        return STATUS_SUCCESS;
    case OPTION_TURBO_PULSE:
        return parse_count(code, TURBO_PULSE_LEAST, TURBO_PULSE_MOST, &options->turbo_pulse);
    case OPTION_BAUD: return parse_count(code, BAUD_LEAST, BAUD_MOST, &options->timing.baud);
    case OPTION_RATE:
        return parse_count(code, AUDIO_RATE_LEAST, AUDIO_RATE_MOST, &options->audio.rate);
    case OPTION_BITS:
        if (strcmp(optarg, "8") != 0 && strcmp(optarg, "16") != 0)
            return bad_value(code, "8 or 16");
        return parse_count(code, 8, 16, &options->audio.bits);
    case OPTION_LEVEL: return parse_level(&options->audio.level);
    case OPTION_INVERT: options->audio.inverted = true; return STATUS_SUCCESS;
    case OPTION_CHANNEL: return parse_channel(&options->audio.channels);
    default: return parse_gap(code, &options->timing);
    }
}

static ExitStatus take_once(int code, const char **value)
{
    if (*value != NULL)
        return cli_usage_error("--%s is given twice for one file", option_name(code));
    *value = optarg;
    return STATUS_SUCCESS;
}

static ExitStatus take_option(Parser *parser, int code)
{
    Options *options = parser->options;
    parser->given[option_index(code)] = true;
    switch (code) {
    case 'o': options->output = optarg; break;
    case 'n': ARRAY_PUSH(&parser->names, optarg); break;
    case OPTION_LOAD: return take_once(code, &parser->next.load);
    case OPTION_ENTRY: return take_once(code, &parser->next.entry);
    case OPTION_DATA: parser->next.is_data = true; break;
    case OPTION_ASCII: options->ascii = true; break;
    case 'f':
        options->has_format = tape_format_from_name(optarg, &options->format);
        return options->has_format ? STATUS_SUCCESS : bad_value(code, "k7, lep, wav or flac");
    case OPTION_SPLIT: options->split = true; break;
    case OPTION_FORCE: options->force = true; break;
    case OPTION_KEEP_TIMING: options->keep_timing = true; break;
    case OPTION_JSON: options->json = true; break;
    case 'C': options->directory = optarg; break;
    case OPTION_ROM: options->rom = optarg; break;
    case OPTION_RAW: options->raw = true; break;
    case OPTION_DEVICE: options->device = optarg; break;
    case 'q': options->quiet = true; break;
    case 'v': options->verbose = true; break;
    default: return take_signal_option(options, code);
    }
    return STATUS_SUCCESS;
}

/* ---- The command and its files ---- */

static ExitStatus take_command(Parser *parser, const char *word)
{
    Suggestion nearest = suggestion_start(word, strlen(word));
    for (size_t i = 0; i < COUNT_OF(command_names); i++) {
        if (strcmp(word, command_names[i]) == 0) {
            parser->options->command = (Command)i;
            parser->has_command = true;
            return STATUS_SUCCESS;
        }
        suggestion_offer(&nearest, command_names[i]);
    }
    if (nearest.best != NULL)
        return cli_usage_error("unknown command '%s'; did you mean '%s'?", word, nearest.best);
    return cli_usage_error(
        "unknown command '%s'; use create, convert, list, check, extract or play", word);
}

static ExitStatus take_word(Parser *parser, const char *word)
{
    if (!parser->has_command)
        return take_command(parser, word);
    parser->next.path = word;
    if (parser->names_used < parser->names.count)
        parser->next.name = parser->names.items[parser->names_used++];
    ARRAY_PUSH(&parser->options->operands, parser->next);
    parser->next = (Operand){0};
    return STATUS_SUCCESS;
}

/* Options after the last file are for that file. */
static ExitStatus take_trailing_options(Parser *parser, Operand *last)
{
    const Operand *next = &parser->next;
    if (last->name == NULL && parser->names_used < parser->names.count)
        last->name = parser->names.items[parser->names_used++];
    if (parser->names_used < parser->names.count || (next->load != NULL && last->load != NULL) ||
        (next->entry != NULL && last->entry != NULL))
        return cli_usage_error("put --name, --load and --entry before the file that they are for");
    last->load = next->load != NULL ? next->load : last->load;
    last->entry = next->entry != NULL ? next->entry : last->entry;
    last->is_data = last->is_data || next->is_data;
    return STATUS_SUCCESS;
}

static ExitStatus check_operands(Options *options)
{
    const size_t count = options->operands.count;
    const char *command = command_names[options->command];
    switch (options->command) {
    case COMMAND_CREATE:
        if (count == 0)
            return cli_usage_error("create needs a file to put on the tape");
        return options->output != NULL ? STATUS_SUCCESS
                                       : cli_usage_error("create needs -o and the tape to write");
    case COMMAND_CONVERT:
        if (count != (options->output != NULL ? 1 : 2))
            return cli_usage_error("convert needs a tape to read and a tape to write");
        if (options->output == NULL)
            options->output = options->operands.items[--options->operands.count].path;
        return STATUS_SUCCESS;
    case COMMAND_LIST:
    case COMMAND_CHECK:
        return count > 0 ? STATUS_SUCCESS : cli_usage_error("%s needs a tape", command);
    default: return count == 1 ? STATUS_SUCCESS : cli_usage_error("%s needs one tape", command);
    }
}

static bool writes_lep(const Options *options)
{
    if (options->has_format)
        return options->format == TAPE_LEP;
    return options->output != NULL && path_has_extension(options->output, ".lep");
}

static ExitStatus finish(Parser *parser)
{
    Options *options = parser->options;
    if (!parser->has_command)
        return cli_usage_error("give a command: create, convert, list, check, extract or play");
    for (size_t i = 0; long_options[i].name != NULL; i++)
        if (parser->given[i] && (commands_taking(long_options[i].val) >> options->command & 1) == 0)
            return cli_usage_error("--%s is not an option of %s", long_options[i].name,
                                   command_names[options->command]);
    if (options->keep_timing &&
        (options->split || options->turbo_pulse != 0 || !options->timing.keeps_pauses ||
         parser->given[option_index(OPTION_BAUD)]))
        return cli_usage_error("--keep-timing does not go with --split, --turbo, --baud or a gap");
    if (options->turbo_pulse != 0 && !parser->given[option_index(OPTION_GAP + GAP_TAIL)])
        options->timing.gaps[GAP_TAIL] = TURBO_TAIL;
    const ExitStatus status = check_operands(options);
    if (status != STATUS_SUCCESS)
        return status;
    if (options->turbo_pulse != 0 && !parser->given[option_index(OPTION_TURBO_PULSE)] &&
        writes_lep(options))
        options->turbo_pulse = TURBO_PULSE_FOR_LEP;
    return take_trailing_options(parser, &options->operands.items[options->operands.count - 1]);
}

static ExitStatus parse(Parser *parser, int argc, char **argv)
{
    ExitStatus status = STATUS_SUCCESS;
    for (int code; status == STATUS_SUCCESS &&
                   (code = getopt_long(argc, argv, "-:o:n:f:C:qvh", long_options, NULL)) != -1;) {
        if (code == 'h' || code == OPTION_VERSION) {
            (code == 'h' ? help_print : cli_print_version)();
            parser->options->command = COMMAND_NONE;
            return STATUS_SUCCESS;
        }
        if (code == '?' || code == ':')
            return cli_option_error(code, argv, long_options);
        status = code == OPERAND ? take_word(parser, optarg) : take_option(parser, code);
    }
    while (status == STATUS_SUCCESS && optind < argc)
        status = take_word(parser, argv[optind++]);
    return status == STATUS_SUCCESS ? finish(parser) : status;
}

ExitStatus options_parse(Options *options, int argc, char **argv)
{
    *options = (Options){.timing = tape_default_timing(), .audio = audio_default_settings()};
    Parser parser = {.options = options};
    const ExitStatus status = parse(&parser, argc, argv);
    ARRAY_FREE(&parser.names);
    return status;
}
