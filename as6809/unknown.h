/* What to say about a line whose operation is unknown, or seems to have been taken for a label. */
#ifndef MO5KIT_AS6809_UNKNOWN_H
#define MO5KIT_AS6809_UNKNOWN_H

#include "as6809/operation.h"

void unknown_report_operation(Reader *reader, const Operations *operations);

/* For a line that has a label and no operation. */
void unknown_check_lone_label(const Reader *reader, const Operations *operations);

#endif
