/* Stands in for libFuzzer in ordinary builds: runs a fuzz target once on each file named. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

/* The input gets a block of its exact size, so that ASan sees any read past its end. */
static int replay(const char *path)
{
    struct stat status;
    FILE *stream = stat(path, &status) == 0 ? fopen(path, "rb") : NULL;
    if (stream == NULL)
        return -1;
    const size_t size = (size_t)status.st_size;
    uint8_t *data = malloc(size > 0 ? size : 1);
    const int result = data != NULL && fread(data, 1, size, stream) == size ? 0 : -1;
    fclose(stream);
    if (result == 0)
        LLVMFuzzerTestOneInput(data, size);
    free(data);
    return result;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        fprintf(stderr, "replaying %s\n", argv[i]);
        if (replay(argv[i]) != 0) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
