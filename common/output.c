#include "common/output.h"

#include "common/buffer.h"
#include "common/file.h"
#include "common/memory.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINK_DEPTH_LIMIT = 40 };

typedef struct Temporary {
    struct Temporary *next;
    char *path;
    char *target;
} Temporary;

/* A signal handler walks this list, so it changes only while signals are held. */
static Temporary *volatile unfinished;

static sigset_t hold_signals(void)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static void release_signals(const sigset_t *before)
{
    sigprocmask(SIG_SETMASK, before, NULL);
}

void output_remove_unfinished(void)
{
    for (const Temporary *temporary = unfinished; temporary != NULL; temporary = temporary->next)
        unlink(temporary->path);
}

static void forget(Temporary *temporary)
{
    const sigset_t before = hold_signals();
    Temporary *volatile *link = &unfinished;
    while (*link != temporary)
        link = &(*link)->next;
    *link = temporary->next;
    release_signals(&before);
    free(temporary->path);
    free(temporary->target);
    free(temporary);
}

/* Renaming over a symbolic link would replace the link rather than the file that it names. */
static char *follow_links(const char *path)
{
    char *target = string_copy(path);
    for (int depth = 0; depth < LINK_DEPTH_LIMIT; depth++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = path_beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

static mode_t new_file_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(Output *output, mode_t mode)
{
    Temporary *temporary = memory_allocate(1, sizeof *temporary);
    temporary->target = follow_links(output->path);
    temporary->path = path_beside(temporary->target, ".mo5kit-XXXXXX");

    const sigset_t before = hold_signals();
    const int descriptor = mkstemp(temporary->path);
    const int cause = errno;
    temporary->next = unfinished;
    unfinished = temporary;
    release_signals(&before);

    if (descriptor < 0) {
        forget(temporary);
        errno = cause;
        return NULL;
    }
    output->temporary = temporary;
    fchmod(descriptor, mode); /* FAT cards have no modes, which is no reason to fail */
    FILE *stream = fdopen(descriptor, "w+b");
    if (stream == NULL)
        close(descriptor);
    return stream;
}

static bool is_standard_output(const struct stat *status)
{
    struct stat standard;
    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == status->st_dev &&
           standard.st_ino == status->st_ino;
}

static FILE *open_stream(Output *output)
{
    if (strcmp(output->path, "-") == 0)
        return stdout;
    struct stat status;
    if (stat(output->path, &status) != 0)
        return errno == ENOENT && output->path[0] != '\0' ? open_temporary(output, new_file_mode())
                                                          : NULL;
    if (is_standard_output(&status))
        return stdout;
    if (!S_ISREG(status.st_mode))
        return fopen(output->path, "wb");
    return access(output->path, W_OK) == 0 ? open_temporary(output, status.st_mode & 0777) : NULL;
}

static bool cannot_write(const Output *output, Error *error)
{
    const char *name = strcmp(output->path, "-") == 0 ? "<stdout>" : output->path;
    return FAIL(error, "%s: cannot write: %s", name, strerror(errno != 0 ? errno : EIO));
}

bool output_open_replacing(Output *output, const char *path, Error *error)
{
    *output = (Output){.path = string_copy(path)};
    output->stream = open_stream(output);
    if (output->stream != NULL)
        return true;
    cannot_write(output, error);
    output_discard(output);
    return false;
}

bool output_open(Output *output, const char *path, Error *error)
{
    *output = (Output){0};
    if (strcmp(path, "-") != 0 && file_is_input(path))
        return FAIL(error, "%s: is also an input; give the output another name", path);
    return output_open_replacing(output, path, error);
}

static bool close_stream(Output *output)
{
    FILE *stream = output->stream;
    output->stream = NULL;
    if (stream == NULL)
        return true;
    const bool written = fflush(stream) == 0 && ferror(stream) == 0;
    if (stream != stdout)
        return fclose(stream) == 0 && written;
    clearerr(stream); /* the caller reports the failure; once is enough */
    return written;
}

void output_discard(Output *output)
{
    close_stream(output);
    if (output->temporary != NULL) {
        unlink(output->temporary->path);
        forget(output->temporary);
    }
    free(output->path);
    *output = (Output){0};
}

static bool take_name(Output *output)
{
    if (output->temporary == NULL)
        return true;
    if (rename(output->temporary->path, output->temporary->target) != 0)
        return false;
    forget(output->temporary);
    output->temporary = NULL;
    return true;
}

/* The targets need not exist yet, so this asks whether one temporary lies beside the other too. */
static bool have_same_target(const Temporary *one, const Temporary *other)
{
    if (one == NULL || other == NULL ||
        strcmp(path_base_name(one->target), path_base_name(other->target)) != 0)
        return false;
    char *beside_other = path_beside(other->target, path_base_name(one->path));
    const bool same = file_is_same(one->path, beside_other);
    free(beside_other);
    return same;
}

static bool check_targets_differ(const Output *outputs, size_t count, Error *error)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            if (have_same_target(outputs[i].temporary, outputs[j].temporary))
                return FAIL(error, "%s: is named for two outputs", outputs[i].path);
    return true;
}

bool output_commit_all(Output *outputs, size_t count, Error *error)
{
    bool good = check_targets_differ(outputs, count, error);
    for (size_t i = 0; good && i < count; i++)
        good = close_stream(&outputs[i]) || cannot_write(&outputs[i], error);

    const sigset_t before = hold_signals();
    for (size_t i = 0; good && i < count; i++)
        good = take_name(&outputs[i]) || cannot_write(&outputs[i], error);
    release_signals(&before);

    for (size_t i = 0; i < count; i++)
        output_discard(&outputs[i]);
    return good;
}

bool output_commit(Output *output, Error *error)
{
    return output_commit_all(output, 1, error);
}

bool output_write_file(const char *path, const void *bytes, size_t size, Error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    if (size > 0)
        fwrite(bytes, 1, size, output.stream);
    return output_commit(&output, error);
}

bool output_write_files(const char *const *paths, const Buffer *contents, size_t count,
                        Error *error)
{
    Output *outputs = memory_allocate(count, sizeof *outputs);
    bool good = true;
    for (size_t i = 0; good && i < count; i++)
        good = paths[i] == NULL || output_open(&outputs[i], paths[i], error);
    for (size_t i = 0; good && i < count; i++)
        if (paths[i] != NULL && contents[i].size > 0)
            fwrite(contents[i].data, 1, contents[i].size, outputs[i].stream);
    good = good && output_commit_all(outputs, count, error);
    for (size_t i = 0; i < count; i++)
        output_discard(&outputs[i]);
    free(outputs);
    return good;
}

bool output_make_folder(const char *folder, Error *error)
{
    char *path = string_copy(folder);
    for (char *at = path; *at != '\0'; at++) {
        if (*at == '/' && at > path) {
            *at = '\0';
            mkdir(path, 0777); /* any failure that matters shows below */
            *at = '/';
        }
    }
    free(path);
    struct stat status;
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return FAIL(error, "%s: cannot make the folder: %s", folder, strerror(errno));
    return (stat(folder, &status) == 0 && S_ISDIR(status.st_mode)) ||
           FAIL(error, "%s: is not a folder", folder);
}
