#include "emu/host/options.h"

#include "common/cli.h"
#include "common/number.h"
#include "common/text.h"
#include "emu/core/mo5_typist.h"

#include <getopt.h>
#include <string.h>

enum { SCALE_LIMIT = 16 };

typedef enum OptionCode {
    OPTION_HELP = 'h',
    OPTION_COMMAND = 'x',
    OPTION_VERSION = 256,
    OPTION_AUDIO_OUT,
    OPTION_BATCH,
    OPTION_BENCHMARK,
    OPTION_CARTRIDGE,
    OPTION_CHECK,
    OPTION_DAP,
    OPTION_DEBUG,
    OPTION_DECK,
    OPTION_DUMP,
    OPTION_EX,
    OPTION_EXPORT_HTML,
    OPTION_EXPORT_ROM,
    OPTION_FULL_SCREEN,
    OPTION_HEADLESS,
    OPTION_JOYSTICK,
    OPTION_KEEP_CASE,
    OPTION_KEY,
    OPTION_KEYBOARD_JOYSTICK,
    OPTION_LOAD_STATE,
    OPTION_MUTE,
    OPTION_PEN,
    OPTION_PRINT_SCREEN,
    OPTION_PRINTER,
    OPTION_PROFILE,
    OPTION_REAL_TIME,
    OPTION_RECORD,
    OPTION_ROM,
    OPTION_SAVE_STATE,
    OPTION_SCALE,
    OPTION_SCREENSHOT,
    OPTION_SECONDS,
    OPTION_SYMBOLS,
    OPTION_TAPE,
    OPTION_TITLE,
    OPTION_TRACE,
    OPTION_TYPE,
    OPTION_UNTIL,
    OPTION_UNTIL_RETURN,
    OPTION_UNTIL_TEXT,
    OPTION_WATCH,
} OptionCode;

static const struct option long_options[] = {
    {"audio-out", required_argument, NULL, OPTION_AUDIO_OUT},
    {"batch", no_argument, NULL, OPTION_BATCH},
    {"benchmark", no_argument, NULL, OPTION_BENCHMARK},
    {"cartridge", required_argument, NULL, OPTION_CARTRIDGE},
    {"check", no_argument, NULL, OPTION_CHECK},
    {"command", required_argument, NULL, OPTION_COMMAND},
    {"dap", no_argument, NULL, OPTION_DAP},
    {"debug", no_argument, NULL, OPTION_DEBUG},
    {"deck", required_argument, NULL, OPTION_DECK},
    {"dump", required_argument, NULL, OPTION_DUMP},
    {"ex", required_argument, NULL, OPTION_EX},
    {"export-html", required_argument, NULL, OPTION_EXPORT_HTML},
    {"export-rom", required_argument, NULL, OPTION_EXPORT_ROM},
    {"full-screen", no_argument, NULL, OPTION_FULL_SCREEN},
    {"headless", no_argument, NULL, OPTION_HEADLESS},
    {"help", no_argument, NULL, OPTION_HELP},
    {"joystick", required_argument, NULL, OPTION_JOYSTICK},
    {"keep-case", no_argument, NULL, OPTION_KEEP_CASE},
    {"key", required_argument, NULL, OPTION_KEY},
    {"keyboard-joystick", no_argument, NULL, OPTION_KEYBOARD_JOYSTICK},
    {"load-state", required_argument, NULL, OPTION_LOAD_STATE},
    {"mute", no_argument, NULL, OPTION_MUTE},
    {"pen", required_argument, NULL, OPTION_PEN},
    {"print-screen", no_argument, NULL, OPTION_PRINT_SCREEN},
    {"printer", required_argument, NULL, OPTION_PRINTER},
    {"profile", required_argument, NULL, OPTION_PROFILE},
    {"real-time", no_argument, NULL, OPTION_REAL_TIME},
    {"record", required_argument, NULL, OPTION_RECORD},
    {"rom", required_argument, NULL, OPTION_ROM},
    {"save-state", required_argument, NULL, OPTION_SAVE_STATE},
    {"scale", required_argument, NULL, OPTION_SCALE},
    {"screenshot", required_argument, NULL, OPTION_SCREENSHOT},
    {"seconds", required_argument, NULL, OPTION_SECONDS},
    {"symbols", required_argument, NULL, OPTION_SYMBOLS},
    {"tape", required_argument, NULL, OPTION_TAPE},
    {"title", required_argument, NULL, OPTION_TITLE},
    {"trace", required_argument, NULL, OPTION_TRACE},
    {"type", required_argument, NULL, OPTION_TYPE},
    {"until", required_argument, NULL, OPTION_UNTIL},
    {"until-return", no_argument, NULL, OPTION_UNTIL_RETURN},
    {"until-text", required_argument, NULL, OPTION_UNTIL_TEXT},
    {"version", no_argument, NULL, OPTION_VERSION},
    {"watch", no_argument, NULL, OPTION_WATCH},
    {NULL, 0, NULL, 0},
};

/* Undoes the escape after a backslash, and returns its length; 0 if it is none. */
static size_t unescape(const char *escape, Buffer *typed)
{
    if (escape[0] == 'n' || escape[0] == 'r') {
        buffer_append_byte(typed, escape[0] == 'n' ? '\n' : '\r');
        return 1;
    }
    if (escape[0] != 'x' || number_hex_digit(escape[1]) < 0 || number_hex_digit(escape[2]) < 0)
        return 0;
    utf8_append(typed, (uint32_t)(number_hex_digit(escape[1]) * 16 + number_hex_digit(escape[2])));
    return 3;
}

static bool check_typeable(const Buffer *typed, Error *error)
{
    const size_t bad = mo5_typist_check((const char *)typed->data, typed->size);
    if (bad == typed->size)
        return true;
    uint32_t code_point = 0;
    const size_t length = utf8_decode(typed->data + bad, typed->size - bad, &code_point);
    if (length == 0)
        return FAIL(error, "the text is not UTF-8");
    return FAIL(error, "no key of the MO5 gives '%.*s'", (int)length, typed->data + bad);
}

static bool parse_typed(Buffer *typed, const char *text, Error *error)
{
    for (const char *next = text; *next != '\0'; next++) {
        if (*next != '\\') {
            buffer_append_byte(typed, (uint8_t)*next);
            continue;
        }
        const size_t length = unescape(next + 1, typed);
        if (length == 0)
            return FAIL(error, "a backslash starts \\n for ENTREE, or \\xNN for a control code");
        next += length;
    }
    return check_typeable(typed, error);
}

/* A symbol can only be looked up once the program has been read. */
static bool check_number_or_symbol(const char *text, uint32_t most, Error *error)
{
    uint32_t value = 0;
    if (strchr("$&-0123456789", text[0]) == NULL || number_parse(text, most, &value))
        return true;
    return FAIL(error, "'%s' is not a number from 0 to $%X", text, most);
}

static bool parse_dump(Options *options, const char *text, Error *error)
{
    const char *first = strchr(text, ':');
    const char *second = first != NULL ? strchr(first + 1, ':') : NULL;
    if (second == NULL || first == text || second == first + 1 || second[1] == '\0')
        return FAIL(error, "write ADDRESS:LENGTH:FILE, such as 0x4000:256:memory.bin");
    ARRAY_PUSH(&options->dumps,
               (DumpOption){.address = string_copy_length(text, (size_t)(first - text)),
                            .length = string_copy_length(first + 1, (size_t)(second - first - 1)),
                            .path = second + 1});
    const DumpOption *dump = &options->dumps.items[options->dumps.count - 1];
    return check_number_or_symbol(dump->address, UINT16_MAX, error) &&
           check_number_or_symbol(dump->length, UINT16_MAX + 1, error);
}

static bool parse_deck(Options *options, const char *text, Error *error)
{
    options->free_running = strcmp(text, "free-running") == 0;
    return options->free_running || strcmp(text, "motor") == 0 ||
           FAIL(error, "the decks are 'motor' and 'free-running'");
}

static bool parse_scale(Options *options, const char *text, Error *error)
{
    uint32_t scale = 0;
    if (!number_parse(text, SCALE_LIMIT, &scale) || scale == 0)
        return FAIL(error, "give a whole number from 1 to %d", SCALE_LIMIT);
    options->window.scale = scale;
    return true;
}

/* The flag that an option sets, if that is all it does. */
static bool *flag_of(Options *options, OptionCode code)
{
    switch (code) {
    case OPTION_BATCH: return &options->debugger.batch;
    case OPTION_BENCHMARK: return &options->benchmark;
    case OPTION_CHECK: return &options->debugger.check;
    case OPTION_DAP: return &options->debugger.dap;
    case OPTION_DEBUG: return &options->debugger.prompt;
    case OPTION_FULL_SCREEN: return &options->window.full_screen;
    case OPTION_HEADLESS: return &options->headless;
    case OPTION_HELP: return &options->help;
    case OPTION_KEEP_CASE: return &options->keep_case;
    case OPTION_KEYBOARD_JOYSTICK: return &options->window.keyboard_joystick;
    case OPTION_MUTE: return &options->window.mute;
    case OPTION_PRINT_SCREEN: return &options->print_screen;
    case OPTION_REAL_TIME: return &options->window.real_time;
    case OPTION_UNTIL_RETURN: return &options->until_return;
    case OPTION_VERSION: return &options->version;
    case OPTION_WATCH: return &options->window.watch;
    default: return NULL;
    }
}

/* Where an option's value goes, if it is kept as it is. */
static const char **string_of(Options *options, OptionCode code)
{
    switch (code) {
    case OPTION_AUDIO_OUT: return &options->audio_out;
    case OPTION_CARTRIDGE: return &options->cartridge;
    case OPTION_EXPORT_HTML: return &options->export_html;
    case OPTION_EXPORT_ROM: return &options->export_rom;
    case OPTION_LOAD_STATE: return &options->load_state;
    case OPTION_PRINTER: return &options->printer;
    case OPTION_PROFILE: return &options->debugger.profile;
    case OPTION_RECORD: return &options->record;
    case OPTION_ROM: return &options->rom;
    case OPTION_SAVE_STATE: return &options->save_state;
    case OPTION_SCREENSHOT: return &options->screenshot;
    case OPTION_SYMBOLS: return &options->debugger.symbols;
    case OPTION_TAPE: return &options->tape;
    case OPTION_TITLE: return &options->title;
    case OPTION_TRACE: return &options->debugger.trace;
    case OPTION_UNTIL_TEXT: return &options->until_text;
    default: return NULL;
    }
}

static bool parse_value(Options *options, OptionCode code, const char *value, Error *error)
{
    switch (code) {
    case OPTION_DECK: return parse_deck(options, value, error);
    case OPTION_DUMP: return parse_dump(options, value, error);
    case OPTION_SCALE: return parse_scale(options, value, error);
    case OPTION_TYPE: return parse_typed(&options->typed, value, error);
    case OPTION_KEY: return schedule_parse(options->schedules, MO5_INPUT_KEY, value, error);
    case OPTION_PEN: return schedule_parse(options->schedules, MO5_INPUT_PEN, value, error);
    case OPTION_JOYSTICK:
        return schedule_parse(options->schedules, MO5_INPUT_JOYSTICK, value, error);
    case OPTION_UNTIL:
        options->until = value;
        return check_number_or_symbol(value, UINT16_MAX, error);
    case OPTION_SECONDS:
        options->has_time_limit = true;
        options->time_limit_clock = schedule_clock_of(value);
        return schedule_parse_seconds(value, &options->time_limit, error);
    default:
        ARRAY_PUSH(&options->debugger.commands,
                   (StartCommand){.text = value, .is_file = code == OPTION_COMMAND});
        return true;
    }
}

static const char *name_of(OptionCode code)
{
    const struct option *option = long_options;
    while (option->val != (int)code)
        option++;
    return option->name;
}

static bool take_option(Options *options, OptionCode code, const char *value, Error *error)
{
    bool *flag = flag_of(options, code);
    const char **string = string_of(options, code);
    if (flag != NULL)
        *flag = true;
    else if (string != NULL && value[0] == '\0')
        return FAIL(error, "option '--%s' needs a value", name_of(code));
    else if (string != NULL)
        *string = value;
    else if (!parse_value(options, code, value, error))
        return FAIL_IN(error, "--%s=%.60s", name_of(code), value);
    return true;
}

static void draw_conclusions(Options *options)
{
    const char *rom = getenv("MO5_ROM");
    options->rom_is_default = options->rom == NULL;
    if (options->rom_is_default && rom != NULL && rom[0] != '\0')
        options->rom = rom;
    options->headless |= options->benchmark;
    options->debugger.prompt |= options->debugger.batch || options->debugger.commands.count > 0;
}

static bool check_agreement(const Options *options, Error *error)
{
    const DebuggerOptions *debugger = &options->debugger;
    if (debugger->dap && debugger->prompt)
        return FAIL(error, "choose either --dap or --debug");
    if (options->benchmark && debugger_is_wanted(debugger))
        return FAIL(error, "--benchmark cannot be used with the debugger's options");
    if (options->window.watch && options->headless)
        return FAIL(error, "--watch needs the window");
    if (options->window.watch && options->file == NULL && !debugger->dap)
        return FAIL(error, "--watch needs a FILE to watch");
    if (options->title != NULL && options->export_html == NULL)
        return FAIL(error, "--title is for --export-html");
    return true;
}

OptionsResult options_parse(Options *options, int argc, char **argv, Error *error)
{
    *options = (Options){0};
    optind = 0; /* makes getopt start afresh */
    for (int code; (code = getopt_long(argc, argv, ":hx:", long_options, NULL)) != -1;) {
        if (code == '?' || code == ':') {
            cli_option_error(code, argv, long_options);
            error_format(error, "bad option '%s'", argv[optind - 1]);
            return OPTIONS_REPORTED;
        }
        if (!take_option(options, (OptionCode)code, optarg, error))
            return OPTIONS_BAD;
    }
    if (argc - optind > 1) {
        error_format(error, "one FILE at a time: '%s' comes after '%s'", argv[optind + 1],
                     argv[optind]);
        return OPTIONS_BAD;
    }
    options->file = optind < argc ? argv[optind] : NULL;
    draw_conclusions(options);
    return check_agreement(options, error) ? OPTIONS_GOOD : OPTIONS_BAD;
}

static bool is_symbol(const char *text)
{
    uint32_t value = 0;
    return text != NULL && !number_parse(text, UINT32_MAX, &value) &&
           strcmp(text, "pixel-plane") != 0 && strcmp(text, "colour-plane") != 0;
}

bool options_use_symbols(const Options *options)
{
    bool uses = debugger_is_wanted(&options->debugger) || is_symbol(options->until);
    for (size_t i = 0; i < options->dumps.count; i++)
        uses |=
            is_symbol(options->dumps.items[i].address) || is_symbol(options->dumps.items[i].length);
    return uses;
}

void options_free(Options *options)
{
    for (size_t i = 0; i < options->dumps.count; i++) {
        free(options->dumps.items[i].address);
        free(options->dumps.items[i].length);
    }
    ARRAY_FREE(&options->dumps);
    ARRAY_FREE(&options->debugger.commands);
    for (size_t i = 0; i < CLOCK_COUNT; i++)
        ARRAY_FREE(&options->schedules[i]);
    buffer_free(&options->typed);
}
