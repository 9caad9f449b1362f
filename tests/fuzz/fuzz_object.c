/* Objects and archives, through a whole link; and ELF programs. */
#include "linker/map.h"
#include "linker/stages.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/round_trip.h"

static void link_alone(const uint8_t *data, size_t size, bool with_options)
{
    Link link = {.settings = {.collects_garbage = with_options, .is_cartridge = with_options}};
    link_add_input(&link, data, size, "input", !with_options);
    if (with_options)
        ARRAY_PUSH(&link.settings.wanted, "start");
    if (link.report.errors == 0 && stages_run(&link)) {
        Buffer map = {0};
        map_write(&link, &map);
        buffer_free(&map);
        check_round_trips(&link.image);
    }
    link_free(&link);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    link_alone(data, size, false);
    link_alone(data, size, true);
    if (image_recognise(data, size) == IMAGE_FORMAT_ELF)
        read_and_check_program(data, size);
    return 0;
}
