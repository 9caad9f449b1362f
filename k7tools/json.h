/* A catalogue as JSON. Scripts rely on its keys: add to them, but change none. */
#ifndef MO5KIT_K7TOOLS_JSON_H
#define MO5KIT_K7TOOLS_JSON_H

#include "k7tools/tape/catalogue.h"

/* Prints one object, in ASCII, on standard output. */
void json_print_catalogue(const char *tape_name, const Catalogue *catalogue);

#endif
