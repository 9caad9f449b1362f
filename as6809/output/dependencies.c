/* The files that an assembly read. */
#include "as6809/output/outputs.h"

/* As make reads a name: backslashes count only before a character that they protect. */
static void put_make_name(Buffer *file, const char *name, bool is_target)
{
    size_t backslashes = 0;
    for (const char *at = name; *at != '\0'; at++) {
        if (strchr(" \t#:", *at) != NULL || (*at == '%' && is_target))
            buffer_append_repeated(file, '\\', backslashes + 1);
        else if (*at == '$')
            buffer_append_byte(file, '$');
        buffer_append_byte(file, (uint8_t)*at);
        backslashes = *at == '\\' ? backslashes + 1 : 0;
    }
}

static bool is_source(const Settings *settings, const char *path)
{
    for (size_t i = 0; i < settings->sources.count; i++)
        if (strcmp(settings->sources.items[i], path) == 0)
            return true;
    return false;
}

void write_dependency_rule(const Assembly *assembly, const DependencyStyle *style,
                           const char *output_name, Buffer *file)
{
    const Paths *paths = &assembly->files.dependencies;
    if (style->target != NULL)
        buffer_append_string(file, style->target);
    else
        put_make_name(file, output_name, true);
    buffer_append_byte(file, ':');
    for (size_t i = 0; i < paths->count; i++) {
        buffer_append_byte(file, ' ');
        put_make_name(file, paths->items[i], false);
    }
    buffer_append_byte(file, '\n');
    for (size_t i = 0; i < paths->count && style->adds_empty_rules; i++) {
        if (!is_source(assembly->settings, paths->items[i])) {
            put_make_name(file, paths->items[i], true);
            buffer_append_string(file, ":\n");
        }
    }
}

void write_dependency_list(const Assembly *assembly, Buffer *file)
{
    const Paths *paths = &assembly->files.dependencies;
    for (size_t i = 0; i < paths->count; i++)
        buffer_printf(file, "%s\n", paths->items[i]);
}
