/* k7tool convert. */
#include "k7tools/commands.h"

#include "k7tools/deliver.h"
#include "k7tools/source.h"
#include "k7tools/speed_up.h"
#include "k7tools/turbo/slow_down.h"

/* A .k7 holds only bytes in the ROM's code. */
static ExitStatus deliver_as_k7(const Source *source, const Options *options)
{
    Tape plain = {0};
    if (slow_down_tape(&plain, &source->catalogue, &source->tape))
        cli_note("%s: a .k7 cannot hold turbo pulses, so their program becomes an ordinary file",
                 source->name);

    for (size_t i = 0; i < source->catalogue.entries.count; i++) {
        const Entry *entry = &source->catalogue.entries.items[i];
        if (entry->content != CONTENT_PULSES)
            continue;
        Buffer time = {0};
        append_tape_time(&time, entry->span.start);
        cli_warning("%s: at %s: a signal in an unknown code is left out, since a .k7 cannot hold "
                    "it; .lep and audio can",
                    source->name, buffer_string(&time));
        buffer_free(&time);
    }
    const ExitStatus status = deliver(&plain, TAPE_K7, NULL, options);
    tape_free(&plain);
    return status;
}

static ExitStatus convert(Source *source, const Options *options)
{
    const bool is_recording = source->tape.is_recording;
    const bool wants_k7 = is_recording && options->signal_option == NULL && !options->keep_timing;
    TapeFormat format;
    ExitStatus status = deliver_choose_format(options, wants_k7 ? TAPE_K7 : TAPE_WAV, &format);
    /* A copy loses nothing, and what is left of a recording is worth saving. */
    if (status == STATUS_SUCCESS && !is_recording && format != TAPE_K7)
        status = source_refuse_cut(source, options);
    if (status != STATUS_SUCCESS)
        return status;

    const ExitStatus reading = source_report(
        source, is_recording && !options->force ? GRAVITY_LOSS : GRAVITY_COUNT, options);
    Clear clear;
    const bool turbo = options->turbo_pulse != 0;
    if (turbo)
        status = speed_up_source(source, options->turbo_pulse, &clear);
    if (status == STATUS_SUCCESS)
        status = is_recording && format == TAPE_K7
                     ? deliver_as_k7(source, options)
                     : deliver(&source->tape, format, turbo ? &clear : NULL, options);
    if (status == STATUS_SUCCESS && reading != STATUS_SUCCESS)
        cli_note("the output holds all that could be read");
    return status != STATUS_SUCCESS ? status : reading;
}

ExitStatus command_convert(const Options *options)
{
    Source source;
    ExitStatus status = source_open(&source, options->operands.items[0].path, options);
    if (status == STATUS_SUCCESS)
        status = convert(&source, options);
    source_close(&source);
    return status;
}
