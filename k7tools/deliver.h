/* Writing the tape that create or convert has made. Each function reports its own errors. */
#ifndef MO5KIT_K7TOOLS_DELIVER_H
#define MO5KIT_K7TOOLS_DELIVER_H

#include "k7tools/advice.h"
#include "k7tools/options.h"

/* The output's format. `fallback` is for standard output and devices, which have no extension. */
ExitStatus deliver_choose_format(const Options *options, TapeFormat fallback, TapeFormat *format);

/* Refuses a sample rate that is too coarse for the speed asked for. */
ExitStatus deliver_check_rate(const Options *options, unsigned rate);

/* Writes the tape, or its parts; then, on a terminal, says how long it is and what to type. */
ExitStatus deliver(const Tape *tape, TapeFormat format, const Clear *clear, const Options *options);

#endif
