/* What the caller chooses for one assembly. Nothing here is owned. */
#ifndef MO5KIT_AS6809_SETTINGS_H
#define MO5KIT_AS6809_SETTINGS_H

#include "as6809/pragma.h"
#include "as6809/report.h"
#include "common/image/image.h"

#include <time.h>

/* The assembler's only way to the disk. */
typedef struct FileAccess {
    void *context;
    bool (*exists)(void *context, const char *path);
    bool (*read)(void *context, const char *path, Buffer *contents, Error *error);
} FileAccess;

typedef struct Predefinition {
    Slice name;
    int32_t value;
} Predefinition;

typedef ARRAY(const char *) Paths;

typedef struct Settings {
    FileAccess files;
    Paths sources; /* read as one */
    Paths include_folders;
    ARRAY(Predefinition) predefinitions;
    Dialect dialect;
    Pragmas pragmas;
    WarningOptions warnings;
    bool is_object;
    ImageFormat format; /* if it is not an object */
    bool optimise;
    bool wants_lines;
    bool wants_listing;
    bool lists_missing_files;       /* as dependencies, instead of failing on them */
    unsigned expansion_limit_shift; /* halves the limits on expanded text so many times */
    struct tm date;                 /* for DTS and DTB */
} Settings;

#endif
