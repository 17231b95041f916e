#include "fftw3/wisdom.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What an export writes where there is no FFTW. Like wisdom, it is one expression in parentheses. */
static const char NO_WISDOM[] = "(symfft-fftw3 needs no wisdom)\n";

__attribute__((weak)) bool symfft_fftw_stands_in;

/* What an import gives that has found nothing. */
static bool forgives(struct partner *partner)
{
    return !symfft_fftw_stands_in && !symfft_partner_find(partner);
}

static bool is_fftws(const char *text)
{
    return strncmp(text, "(fftw-", strlen("(fftw-")) == 0 && strstr(text, "_wisdom");
}

static bool is_no_wisdom(const char *text)
{
    return strncmp(text, NO_WISDOM, sizeof NO_WISDOM - 2) == 0;
}

/* ---- Exporting ------------------------------------------------------------------------------- */

void symfft_wisdom_export(struct partner *partner, char_writer *write, void *data)
{
    const struct functions *fftw = symfft_partner_find(partner);
    symfft_partner_lock();
    if (fftw)
        fftw->export_wisdom(write, data);
    else
        for (const char *c = partner->wisdom ? partner->wisdom : NO_WISDOM; *c; c++)
            write(*c, data);
    symfft_partner_unlock();
}

static void write_to_file(char c, void *file) { (void)fputc(c, file); }

void symfft_wisdom_to_file(struct partner *partner, FILE *file)
{
    symfft_wisdom_export(partner, write_to_file, file);
}

/* It may be wisdom that took FFTW hours to find. */
static bool is_worth_keeping(const char *path)
{
    char start[sizeof NO_WISDOM] = "";
    FILE *file = fopen(path, "a+");
    const bool keep = file && fseek(file, 0, SEEK_SET) == 0 &&
                      fread(start, 1, sizeof start - 1, file) > 0 && !is_no_wisdom(start);
    if (file)
        (void)fclose(file);
    return keep;
}

bool symfft_wisdom_to_path(struct partner *partner, const char *path)
{
    if (!symfft_partner_find(partner) && is_worth_keeping(path))
        return true;
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    symfft_wisdom_to_file(partner, file);
    const bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

char *symfft_wisdom_to_string(struct partner *partner)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (stream) {
        symfft_wisdom_to_file(partner, stream);
        (void)fclose(stream);
    }
    return text;
}

/* ---- Importing ------------------------------------------------------------------------------- */

static int read_from_file(void *file) { return fgetc(file); }

static int read_from_string(void *cursor)
{
    const char **text = cursor;
    return **text ? (unsigned char)*(*text)++ : EOF;
}

/* One expression, or as much as there is, from malloc(). */
static char *read_expression(char_reader *read, void *data)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    int c = read(data);
    while (c > 0 && isspace((unsigned char)c))
        c = read(data);
    for (long depth = 0; c > 0; c = read(data)) {
        if (stream)
            (void)fputc(c, stream);
        depth += (c == '(') - (c == ')');
        if (depth <= 0)
            break;
    }
    if (stream)
        (void)fclose(stream);
    return text;
}

/* Of several pieces of FFTW's wisdom, the longest is kept. @return the text that is not. */
static char *keep(struct partner *partner, char *text)
{
    char *kept = partner->wisdom;
    if (!is_fftws(text) || (kept && strlen(kept) >= strlen(text)))
        return text;
    partner->wisdom = text;
    return kept;
}

bool symfft_wisdom_import(struct partner *partner, char_reader *read, void *data)
{
    const struct functions *fftw = symfft_partner_find(partner);
    char *text = read_expression(read, data);
    bool accepted =
        forgives(partner) || (text && (is_no_wisdom(text) || (!fftw && is_fftws(text))));
    symfft_partner_lock();
    if (text && !fftw)
        text = keep(partner, text);
    else if (text && !accepted)
        accepted = fftw->import_wisdom(read_from_string, &(const char *){text}) != 0;
    symfft_partner_unlock();
    free(text);
    return accepted;
}

bool symfft_wisdom_from_file(struct partner *partner, FILE *file)
{
    return symfft_wisdom_import(partner, read_from_file, file);
}

bool symfft_wisdom_from_path(struct partner *partner, const char *path)
{
    FILE *file = path ? fopen(path, "r") : NULL;
    if (!file)
        return forgives(partner);
    const bool accepted = symfft_wisdom_from_file(partner, file);
    (void)fclose(file);
    return accepted;
}

bool symfft_wisdom_from_string(struct partner *partner, const char *text)
{
    return symfft_wisdom_import(partner, read_from_string, &(const char *){text ? text : ""});
}

bool symfft_wisdom_from_system(struct partner *partner)
{
    const struct functions *fftw = symfft_partner_find(partner);
    symfft_partner_lock();
    const bool accepted = fftw ? fftw->import_system_wisdom() != 0 : forgives(partner);
    symfft_partner_unlock();
    return accepted;
}

void symfft_wisdom_forget(struct partner *partner)
{
    const struct functions *fftw = symfft_partner_find(partner);
    symfft_partner_lock();
    if (fftw)
        fftw->forget_wisdom();
    free(partner->wisdom);
    partner->wisdom = NULL;
    symfft_partner_unlock();
}
