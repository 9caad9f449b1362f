#include "emu/host/debugger/dap/serve.h"

#include "emu/host/debugger/dap/server.h"
#include "emu/host/debugger/waiting.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 0x10000 };

static void send_bytes(void *stream, const char *bytes, size_t size)
{
    fwrite(bytes, 1, size, stream);
    fflush(stream);
}

static bool converse(Adapter *adapter, FILE *stream, Error *error)
{
    while (!adapter->is_finished && !ferror(stream)) {
        Target *target = adapter->is_launched ? &adapter->target : NULL;
        Arrival arrival = read_input(&adapter->unread, READ_SIZE, !adapter->is_running, target);
        if (arrival == ARRIVAL_END && target && target->window_was_closed)
            adapter_end_program(adapter);
        else if (arrival == ARRIVAL_END)
            return adapter->unread.size == 0 || FAIL(error, "the input ends inside a message");
        else if (arrival == ARRIVAL_BYTES && !server_answer(adapter, error))
            return false;
        if (adapter->is_running)
            adapter_advance(adapter);
    }
    return true;
}

ExitStatus dap_serve(int argc, char **argv)
{
    /* Whatever else is printed, by an option or a library, must not get into the protocol. */
    FILE *stream = fdopen(dup(STDOUT_FILENO), "w");
    if (!stream || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        if (stream)
            fclose(stream);
        return cli_error("<stdout>: %s", strerror(errno));
    }
    Adapter *adapter = server_open((AdapterClient){stream, send_bytes, argc, argv, NULL});
    Error error;
    bool is_sound = converse(adapter, stream, &error);
    server_close(adapter);
    bool was_written = !ferror(stream);
    fclose(stream);
    if (!is_sound)
        return cli_error("<stdin>: %s", error.message);
    return was_written ? STATUS_SUCCESS : cli_error("<stdout>: cannot write");
}
