#include "emu/host/notice.h"

void notify(const Notifier *notifier, Severity severity, const char *format, ...)
{
    if (notifier->show == NULL)
        return;
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    notifier->show(notifier->context, severity, buffer_string(&message));
    buffer_free(&message);
}
