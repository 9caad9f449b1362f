#include "k7tools/source.h"

#include "common/file.h"
#include "k7tools/progress.h"
#include "k7tools/turbo/slow_down.h"

static void show_reading(void *bar, double done, double total)
{
    /* A short recording is read before a bar could be seen. */
    enum { SECONDS_WORTH_A_BAR = 60 };
    if (done >= SECONDS_WORTH_A_BAR || total >= SECONDS_WORTH_A_BAR)
        progress_show(bar, "Reading", done, total);
}

ExitStatus source_open(Source *source, const char *path, const Options *options)
{
    *source = (Source){.name = file_display_name(path)};
    ProgressBar bar = progress_start(options->quiet, options->verbose);
    const TapeReadOptions reading = {.accepts_fast = options->force,
                                     .progress = {show_reading, &bar}};
    Error error;
    const bool read = tape_read(&source->tape, path, &reading, &error);
    progress_finish(&bar);
    if (!read)
        return cli_error("%s", error.message);
    catalogue_build(&source->catalogue, &source->tape);
    slow_down_catalogue(&source->catalogue, &source->tape);
    return STATUS_SUCCESS;
}

void source_close(Source *source)
{
    catalogue_free(&source->catalogue);
    tape_free(&source->tape);
}

static void report(const Source *source, const Entry *entry, const Finding *finding, Gravity fatal)
{
    Buffer text = {0};
    buffer_printf(&text, "%s: ", source->name);
    finding_describe(&text, entry, finding);
    if (finding->gravity >= fatal)
        cli_error("%s", buffer_string(&text));
    else
        (finding->gravity > GRAVITY_ODDITY ? cli_warning : cli_note)("%s", buffer_string(&text));
    buffer_free(&text);
}

ExitStatus source_report(const Source *source, Gravity fatal, const Options *options)
{
    for (size_t i = 0; i < source->catalogue.entries.count; i++) {
        const Entry *entry = &source->catalogue.entries.items[i];
        for (size_t j = 0; j < entry->findings.count; j++)
            if (entry->findings.items[j].gravity > GRAVITY_ODDITY || options->verbose)
                report(source, entry, &entry->findings.items[j], fatal);
    }
    return source->catalogue.gravity >= fatal ? STATUS_FAILURE : STATUS_SUCCESS;
}

ExitStatus source_refuse_cut(const Source *source, const Options *options)
{
    if (!source->catalogue.is_cut || options->force)
        return STATUS_SUCCESS;
    source_report(source, GRAVITY_LOSS, options);
    cli_note("nothing on this tape can load; --force goes on with what there is");
    return STATUS_FAILURE;
}
