#include "k7tools/help.h"

#include "common/memory.h"

#include <stdio.h>

/* In parts, since C promises strings of only 4095 characters. */
/* clang-format off */
static const char *const parts[] = {
    "Usage: k7tool create -o TAPE [OPTION]... FILE...\n"
    "       k7tool convert [OPTION]... IN OUT\n"
    "       k7tool list [--json] TAPE...\n"
    "       k7tool check TAPE...\n"
    "       k7tool extract [-C DIR] [OPTION]... TAPE\n"
    "       k7tool play [OPTION]... TAPE\n"
    "Make, convert, examine and play Thomson MO5 cassettes.\n"
    "\n"
    "A tape is .k7, .lep or audio. Audio is written as .wav or .flac, and read from .ogg and .mp3 too,\n"
    "recordings of real cassettes included. A FILE is an ELF, BIN, S-record or Intel hex program, BASIC\n"
    "as text, raw bytes (with --load) or data. '-' is standard input or output.\n"
    "\n"
    "Commands:\n"
    "  create                    put files on a new tape\n"
    "  convert                   write a tape in another format, or clean a recording\n"
    "  list                      show the files on a tape, and anything odd about them\n"
    "  check                     name any damage, and fail if there is some\n"
    "  extract                   write a tape's files; BASIC becomes UTF-8 text\n"
    "  play                      send a tape to the sound card; space pauses, r rewinds, q quits\n",
    "\n"
    "Options of create:\n"
    "  -o, --output=TAPE         the tape to write\n"
    "  -n, --name=NAME           name the next file NAME or NAME.EXT (8 and 3 characters at most)\n"
    "      --load=ADDRESS        the next file is raw bytes, to be loaded at ADDRESS\n"
    "      --entry=ADDRESS       start the next file at this address or symbol\n"
    "      --data                the next file is data, for OPEN; so is any file named *.dat\n"
    "      --ascii               save BASIC as text rather than tokens, and data as lines of text\n"
    "\n"
    "Options of create and convert:\n"
    "  -f, --format=FORMAT       k7, lep, wav or flac, whatever the output is named\n"
    "      --split               write each file of the tape apart: game-1.wav, game-2.wav and so on\n"
    "\n"
    "Options of convert, extract and play:\n"
    "      --force               go on with a tape that is cut short, or an MO6 fast tape\n"
    "      --keep-timing         keep a recording's own speed and gaps (not for extract)\n",
    "\n"
    "Signal options, for create, convert and play:\n"
    "      --turbo               load machine code about three times as fast, through a small loader\n"
    "      --turbo-pulse=N       the same, with a shortest pulse of N microseconds (150 to 500; 227)\n"
    "      --baud=N              bits a second, from 920 to 1600 (1200)\n"
    "      --rate=HZ             samples a second, from 8000 to 192000 (44100)\n"
    "      --bits=N              bits a sample: 8 or 16 (8)\n"
    "      --level=LEVEL         loudness, as 75%, 0.75 or -2.5dB (75%)\n"
    "      --invert              turn the wave upside down\n"
    "      --channel=WHICH       mono, or stereo with the signal on left, right or both (mono)\n"
    "      --lead-in=TIME        silence at the start (1s); a TIME is like 1.5s, 60ms or 60\n"
    "      --header-gap=TIME     after a file's header block (1s)\n"
    "      --block-gap=TIME      between its other blocks (60ms)\n"
    "      --text-gap=TIME       before each block of ASCII BASIC or data (3s)\n"
    "      --file-gap=TIME       between files (3s)\n"
    "      --loose-gap=TIME      before a block that is in no file (500ms)\n"
    "      --tail=TIME           at the end (2s; 500ms after turbo)\n",
    "\n"
    "Options of list, extract and play:\n"
    "      --json                list for scripts\n"
    "  -C, --directory=DIR       extract into DIR, which is made if need be\n"
    "      --rom=PATH            your MO5 ROM, to extract protected BASIC (default: $MO5_ROM)\n"
    "      --raw                 extract BASIC as it is on the tape\n"
    "      --device=NAME         play on this sound device\n"
    "\n"
    "General options:\n"
    "  -q, --quiet               show no progress, and not what to type on the MO5\n"
    "  -v, --verbose             show those even when not on a terminal, and what was found or written\n"
    "  -h, --help                show this help\n"
    "      --version             show the version\n"
    "\n"
    "Examples:\n"
    "  k7tool create -o game.k7 game.elf\n"
    "  k7tool create -o game.wav --turbo game.elf\n"
    "  k7tool create -o demo.k7 menu.bas --name TITLE --load 0x6000 title.raw\n"
    "  k7tool convert game.k7 game.wav\n"
    "  k7tool convert recording.flac game.k7\n"
    "  k7tool extract -C files game.k7\n"
    "\n"
    "Exit status: 0 for success, 1 for bad input or a failed check, 2 for bad usage.\n",
};
/* clang-format on */

void help_print(void)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        fputs(parts[i], stdout);
}
