#include "emu/host/debugger/target_symbols.h"

#include "firmware/firmware.h"

static void add_firmware(Symbols *symbols, const uint8_t *elf, size_t size)
{
    Image image = {0};
    Error error;
    if (image_read(&image, elf, size, "the firmware", &error))
        symbols_add(symbols, &image, NULL, true);
    image_free(&image);
}

static void relocate_breakpoints(const Target *target)
{
    Engine *engine = target->engine;
    for (size_t i = 0; i < engine->breakpoints.list.count; i++) {
        Breakpoint *breakpoint = &engine->breakpoints.list.items[i];
        Error error;
        if (!breakpoint_relocate(breakpoint, engine->symbols, target->machine, &error))
            cli_warning("breakpoint %u is pending: %s", breakpoint->number, error.message);
    }
    engine_update_breakpoints(engine);
}

bool target_read_symbols(Target *target, const char *path, Error *error)
{
    Image own = {0};
    if (path && !image_read_file(&own, path, error)) {
        image_free(&own);
        return false;
    }
    Symbols *symbols = symbols_create();
    if (session_has_free_monitor(target->session))
        add_firmware(symbols, firmware_monitor_elf, firmware_monitor_elf_size);
    if (session_has_free_loader(target->session))
        add_firmware(symbols, firmware_loader_elf, firmware_loader_elf_size);
    const Image *program = path ? &own : session_program(target->session);
    if (program)
        symbols_add(symbols, program, path ? path : session_program_path(target->session), false);
    target->has_symbols = program && program->symbols.count + program->lines.count > 0;
    target->entry = program && program->has_entry ? program->entry : 0;
    image_free(&own);

    source_texts_free(&target->sources);
    engine_set_symbols(target->engine, symbols);
    target->generation++;
    relocate_breakpoints(target);
    return true;
}

bool target_load_symbols(Target *target, const char *path, Error *error)
{
    if (!target_read_symbols(target, path, error))
        return false;
    free(target->symbols_path);
    target->symbols_path = string_copy(path);
    return true;
}
