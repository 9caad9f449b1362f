/* One conversation in the Debug Adapter Protocol: bytes in, and bytes out to the client. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DAP_SERVER_H
#define MO5KIT_EMU_HOST_DEBUGGER_DAP_SERVER_H

#include "emu/host/debugger/dap/requests_session.h"

enum { LONGEST_HEADER = 1024, LONGEST_MESSAGE = 1024 * 1024 };

Adapter *server_open(AdapterClient client);

/* Ends the program too. */
void server_close(Adapter *adapter);

/*
 * Answers each whole request in `adapter->unread`, and takes it out. A bad request gets an error in
 * the protocol; this fails only if the bytes cannot be told apart into messages.
 */
bool server_answer(Adapter *adapter, Error *error);

#endif
