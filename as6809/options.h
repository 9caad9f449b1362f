/* The command line. */
#ifndef MO5KIT_AS6809_OPTIONS_H
#define MO5KIT_AS6809_OPTIONS_H

#include "as6809/output/outputs.h"
#include "common/cli.h"

typedef enum Product {
    PRODUCT_CODE,
    PRODUCT_LISTING,
    PRODUCT_MAP,
    PRODUCT_SYMBOL_SOURCE,
    PRODUCT_DEPENDENCY_RULE,
    PRODUCT_COUNT
} Product;

/* Its strings are those of argv, unless said. */
typedef struct Options {
    Settings settings;
    const char *paths[PRODUCT_COUNT]; /* NULL for what is not wanted */
    ListingStyle listing;
    DependencyStyle dependencies;
    char *default_rule_path; /* owned */
    bool only_lists_dependencies;
    bool is_done; /* --help or --version was all that was asked */
} Options;

/* Prints what is wrong, if anything. Release the options with options_free() in any case. */
ExitStatus options_parse(Options *options, int argc, char **argv);
void options_free(Options *options);

#endif
