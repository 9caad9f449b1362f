#include "emu/host/debugger/target_tools.h"

#include "emu/debug/profile_report.h"

bool target_start_trace(Target *target, const char *path, Error *error)
{
    if (!target_stop_trace(target, error) || !output_open(&target->trace_output, path, error))
        return false;
    target->engine->trace = trace_create(target->trace_output.stream);
    return true;
}

bool target_stop_trace(Target *target, Error *error)
{
    trace_destroy(target->engine->trace);
    target->engine->trace = NULL;
    return output_commit(&target->trace_output, error);
}

void target_append_profile(Target *target, Buffer *text, size_t rows)
{
    profile_settle(target->engine->profile);
    profile_append_tables(text, target->engine->profile, target->engine->symbols, &target->sources,
                          rows);
}

bool target_write_profile(Target *target, Output *output, Error *error)
{
    Buffer text = {0};
    profile_settle(target->engine->profile);
    profile_append_callgrind(&text, target->engine->profile, target->engine->symbols,
                             session_file(target->session));
    fputs(buffer_string(&text), output->stream);
    buffer_free(&text);
    return output_commit(output, error);
}

bool target_save_profile(Target *target, const char *path, Error *error)
{
    Output output;
    return output_open(&output, path, error) && target_write_profile(target, &output, error);
}
