#include "common/file.h"

#include "common/memory.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { READ_SIZE = 64 * 1024 };

typedef struct FileIdentity {
    dev_t device;
    ino_t inode;
} FileIdentity;

/* One list for the whole process, so that no reader can forget to protect what it reads. */
static ARRAY(FileIdentity) inputs;

static bool is_remembered(const struct stat *status)
{
    for (size_t i = 0; i < inputs.count; i++)
        if (inputs.items[i].device == status->st_dev && inputs.items[i].inode == status->st_ino)
            return true;
    return false;
}

bool file_is_input(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && is_remembered(&status);
}

bool file_is_same(const char *one, const char *other)
{
    struct stat first;
    struct stat second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

FILE *file_open(const char *path, Error *error)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat status;
    if (stream == NULL || fstat(fileno(stream), &status) != 0) {
        error_format(error, "%s: cannot open: %s", file_display_name(path), strerror(errno));
        file_close(stream);
        return NULL;
    }
    if (S_ISDIR(status.st_mode)) {
        error_format(error, "%s: is a folder, not a file", file_display_name(path));
        file_close(stream);
        return NULL;
    }
    if (S_ISREG(status.st_mode) && !is_remembered(&status))
        ARRAY_PUSH(&inputs, (FileIdentity){status.st_dev, status.st_ino});
    return stream;
}

void file_close(FILE *stream)
{
    if (stream != NULL && stream != stdin)
        fclose(stream);
}

static bool read_stream(FILE *stream, size_t limit, Buffer *contents, Error *error)
{
    uint8_t chunk[READ_SIZE];
    size_t total = 0;
    size_t size;
    while ((size = fread(chunk, 1, sizeof chunk, stream)) > 0) {
        total += size;
        if (total > limit)
            return FAIL(error, "is too large (the limit is %zu bytes)", limit);
        buffer_append(contents, chunk, size);
    }
    return ferror(stream) == 0 || FAIL(error, "cannot read: %s", strerror(errno));
}

bool file_read(const char *path, size_t limit, Buffer *contents, Error *error)
{
    FILE *stream = file_open(path, error);
    if (stream == NULL)
        return false;
    const size_t start = contents->size;
    const bool read = read_stream(stream, limit, contents, error);
    file_close(stream);
    if (!read) {
        contents->size = start;
        return FAIL_IN(error, "%s", file_display_name(path));
    }
    buffer_string(contents); /* an empty file gets a `data` too */
    return true;
}

const char *file_display_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *name = path_base_name(path);
    const char *dot = strrchr(name, '.');
    return dot != NULL && dot != name ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

char *path_with_extension(const char *path, const char *extension)
{
    return string_format("%.*s%s", (int)(path_extension(path) - path), path, extension);
}

char *path_beside(const char *path, const char *name)
{
    const int folder_length = name[0] == '/' ? 0 : (int)(path_base_name(path) - path);
    return string_format("%.*s%s", folder_length, path, name);
}
