#include "k7tools/speed_up.h"

#include "k7tools/turbo/turbo.h"

bool speed_up_program(Tape *tape, const FileHeader *header, const Image *program, const char *name,
                      unsigned short_pulse, Clear *clear, Error *error)
{
    TurboTape turbo = {0};
    const bool built = turbo_build(program, short_pulse, &turbo, error);
    if (built) {
        Buffer stub = {0};
        image_write(&turbo.stub, IMAGE_FORMAT_DECB, &stub);
        tape_append_file(tape, header, stub.data, stub.size);
        tape_append_pulses(tape, turbo.pulses.items, turbo.pulses.count);
        *clear = advice_on_memory(name, program);
        buffer_free(&stub);
    }
    turbo_free(&turbo);
    return built || FAIL_IN(error, "%s", name);
}

/* A program that goes on to read other files would find them in the wrong code. */
static bool read_only_program(const Source *source, Image *program, Error *error)
{
    const Entry *entry = &source->catalogue.entries.items[0];
    if (source->catalogue.entries.count > 1 || entry->content != CONTENT_MACHINE_CODE ||
        entry->hidden.size > 0 || entry->loose.size > 0)
        return FAIL(error, "%s: --turbo needs a tape with one machine-code file and nothing else",
                    source->name);
    if (entry->contents_damaged)
        return FAIL(error, "%s: --turbo would hide the damage to this tape", source->name);
    if (!image_read(program, entry->contents.data, entry->contents.size, source->name, error))
        return false;
    return program->has_entry ||
           FAIL(error, "%s: --turbo needs a program with an entry address", source->name);
}

ExitStatus speed_up_source(Source *source, unsigned short_pulse, Clear *clear)
{
    Image program = {0};
    Tape fast = {0};
    Error error;
    const bool good = read_only_program(source, &program, &error) &&
                      speed_up_program(&fast, &source->catalogue.entries.items[0].header, &program,
                                       source->name, short_pulse, clear, &error);
    image_free(&program);
    if (!good)
        return cli_error("%s", error.message);
    source_close(source);
    source->tape = fast;
    catalogue_build(&source->catalogue, &source->tape);
    return STATUS_SUCCESS;
}
