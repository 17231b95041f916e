#include "fftw3/wisdom.h"

#include <ctype.h>
#include <stdio.h>

void symfft_r2r_write_wisdom(char_writer *write, void *data)
{
    for (const char *c = EMPTY_WISDOM; *c; c++)
        write(*c, data);
}

void symfft_r2r_skip_wisdom(char_reader *read, void *data)
{
    int c = read(data);
    while (c > 0 && isspace((unsigned char)c))
        c = read(data);
    for (long depth = c == '(' ? 1 : 0; depth > 0 && c > 0;) {
        c = read(data);
        depth += (c == '(') - (c == ')');
    }
}

bool symfft_r2r_save_wisdom(const char *path)
{
    FILE *file = fopen(path, "a");
    if (!file)
        return false;
    const bool has_content = fseek(file, 0, SEEK_END) == 0 && ftell(file) > 0;
    const bool written = has_content || fputs(EMPTY_WISDOM, file) >= 0;
    return fclose(file) == 0 && written;
}
