#include "as6809/assembler.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "as6809/layout.h"
#include "as6809/statement.h"

static bool can_go_on(Assembly *assembly)
{
    if (evaluate_is_exhausted(&assembly->program))
        report_stop(&assembly->report, (Span){.line = (LineId)assembly->lines.all.count - 1},
                    "the expressions up to here take over the limit of %d steps to work out",
                    LIMIT_EVALUATION_STEPS);
    return !assembly->report.is_stopped;
}

bool assemble(Assembly *assembly, const Settings *settings)
{
    *assembly = (Assembly){
        .settings = settings,
        .report = {.lines = &assembly->lines, .options = settings->warnings},
        .files = {.settings = settings},
    };
    lines_init(&assembly->lines);
    input_init(&assembly->input, &assembly->lines, &assembly->report,
               (size_t)1 << settings->expansion_limit_shift);
    program_init(&assembly->program, settings->is_object);

    read_sources(settings, &assembly->files, &assembly->input, &assembly->program);
    if (can_go_on(assembly))
        layout_finish(&assembly->program, &assembly->report);
    if (can_go_on(assembly))
        generate(&assembly->program, &assembly->report, &assembly->code);
    return can_go_on(assembly) && assembly->report.errors == 0;
}

void assembly_free(Assembly *assembly)
{
    code_free(&assembly->code);
    program_free(&assembly->program);
    input_free(&assembly->input);
    file_store_free(&assembly->files);
    report_free(&assembly->report);
    lines_free(&assembly->lines);
}
