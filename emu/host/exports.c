#include "emu/host/exports.h"

#include "common/file.h"
#include "common/output.h"
#include "emu/host/autostart.h"
#include "emu/host/system_rom.h"
#include "emu/web/export.h"
#include "firmware/firmware.h"

#include <string.h>
#include <sys/stat.h>

/* The names are MAME's, so the folder may well hold the user's only copy of the real thing. */
static bool holds_known_dump(const char *path)
{
    struct stat status;
    Rom rom;
    Error ignored;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && rom_load(&rom, path, &ignored) &&
           rom_identify(&rom) != NULL;
}

static bool write_part(Output *output, const char *folder, const char *name, const uint8_t *bytes,
                       size_t size, Error *error)
{
    char *path = string_format("%s/%s", folder, name);
    const bool good = holds_known_dump(path)
                          ? FAIL(error, "%s: is Thomson's own ROM; choose another folder", path)
                          : output_open_replacing(output, path, error);
    free(path);
    if (good)
        fwrite(bytes, 1, size, output->stream);
    return good;
}

bool export_rom(const char *folder, Error *error)
{
    Output parts[2] = {0};
    const bool good =
        output_make_folder(folder, error) &&
        write_part(&parts[0], folder, "mo5.rom", firmware_monitor_rom, ROM_MONITOR_SIZE, error) &&
        write_part(&parts[1], folder, "basic5.rom", firmware_loader_rom, ROM_BASIC_SIZE, error) &&
        output_commit_all(parts, COUNT_OF(parts), error);
    output_discard(&parts[0]);
    output_discard(&parts[1]);
    return good;
}

/* What a page is made from, besides the media. */
typedef struct PageParts {
    char *title;
    Buffer program;
    uint32_t *intervals;
} PageParts;

static void show_bytes(WebPage *page, WebMedia media, const Buffer *bytes)
{
    page->media = media;
    page->bytes = bytes->data;
    page->size = bytes->size;
}

static void show_signal(WebPage *page, PageParts *parts, const Edges *edges)
{
    page->media = WEB_MEDIA_SIGNAL;
    page->edge_count = edges->count > 0 ? edges->count - 1 : 0;
    parts->intervals = memory_allocate(page->edge_count + 1, sizeof *parts->intervals);
    for (size_t i = 0; i < page->edge_count; i++) {
        const uint64_t interval = edges->times[i + 1] - edges->times[i];
        parts->intervals[i] = interval < UINT32_MAX ? (uint32_t)interval : UINT32_MAX;
    }
    page->edges = parts->intervals;
}

static void show_media(WebPage *page, PageParts *parts, const Media *media)
{
    if (media->state_path != NULL) {
        show_bytes(page, WEB_MEDIA_STATE, &media->state);
    } else if (media->cartridge.size > 0) {
        show_bytes(page, WEB_MEDIA_CARTRIDGE, &media->cartridge);
    } else if (media->role == ROLE_PROGRAM) {
        image_write(&media->program, IMAGE_FORMAT_DECB, &parts->program);
        show_bytes(page, WEB_MEDIA_PROGRAM, &parts->program);
    } else if (media->cassette.k7.size > 0) {
        show_bytes(page, WEB_MEDIA_K7, &media->cassette.k7);
    } else if (media->cassette.name != NULL) {
        show_signal(page, parts, &media->cassette.edges);
    }
}

static bool write_page(const Options *options, const Media *media, const Notifier *notifier,
                       Error *error)
{
    Rom rom;
    system_rom_load(&rom, NULL, notifier, error);
    PageParts parts = {0};
    if (options->file != NULL && strcmp(options->file, "-") != 0)
        parts.title = path_with_extension(path_base_name(options->file), "");
    WebPage page = {.title = options->title != NULL ? options->title : parts.title,
                    .rom = rom.bytes,
                    .rom_size = sizeof rom.bytes};
    show_media(&page, &parts, media);
    Autostart start;
    autostart_begin(&start, media, (AutostartSetting){.has_free_loader = true}, notifier);
    if (start.launch == LAUNCH_PROGRAM || start.launch == LAUNCH_BINARY_TAPE)
        page.command = start.command;

    Buffer html = {0};
    const bool good = web_export(&page, &html, error) &&
                      output_write_file(options->export_html, html.data, html.size, error);
    buffer_free(&html);
    free(parts.title);
    buffer_free(&parts.program);
    free(parts.intervals);
    return good;
}

bool export_html(const Options *options, const Notifier *notifier, Error *error)
{
    Media media = {0};
    const bool good = media_load(&media, options->file, options, notifier, error) &&
                      write_page(options, &media, notifier, error);
    if (good && media.cassette.starts_with_basic)
        notify(notifier, SEVERITY_WARNING,
               "%s: starts with a BASIC program, which the page cannot run: it has the free "
               "firmware, never the ROM of --rom",
               media.cassette.name);
    media_free(&media);
    return good;
}
