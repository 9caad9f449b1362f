/*
 * The Debug Adapter Protocol. An input that starts with a brace is one message a line, so that
 * mutations need not mend the lengths; any other is the bytes as they come. Whatever is launched,
 * the free firmware runs, briefly and with no file.
 */
#include "emu/host/debugger/dap/server.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum { MOST_MESSAGES = 24 };

static void discard(void *context, const char *bytes, size_t size)
{
    (void)context, (void)bytes, (void)size;
}

static void send_lines(Adapter *adapter, const uint8_t *data, size_t size)
{
    for (size_t start = 0, count = 0; start < size && count < MOST_MESSAGES; count++) {
        const uint8_t *end = memchr(data + start, '\n', size - start);
        size_t length = end ? (size_t)(end - data) - start : size - start;
        buffer_printf(&adapter->unread, "Content-Length: %zu\r\n\r\n", length);
        buffer_append(&adapter->unread, data + start, length);
        Error error;
        if (!server_answer(adapter, &error))
            return;
        start += length + 1;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Options options = {.headless = true, .debugger = {.dap = true, .check = true}};
    Adapter *adapter = server_open((AdapterClient){.send = discard, .confinement = &options});
    if (size > 0 && data[0] == '{') {
        send_lines(adapter, data, size);
    } else if (size > 0) {
        Error error;
        buffer_append(&adapter->unread, data, size);
        server_answer(adapter, &error);
    }
    server_close(adapter);
    return 0;
}
