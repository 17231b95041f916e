/* Replays recorded calls of the original VFFTPK and DTCST, in one precision.
 *
 *     compat_replay_f64 FILE...
 *
 * After any lines that start with '#', a file is a list of records, in tokens:
 *
 *     ROUTINE M N MDIMX                 then M * N inputs and M * N outputs, without the padding
 *     dtcst TCS MODE ND M(1..ND) MS_IN MS_OUT NA NS KIND
 *                                       then NA inputs, NA outputs and NS entries of the table
 *
 * KIND says how the record was made, and does not matter here. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "math77.h"
#include "vfftpk.h"

/* Relative to the largest output, and wide enough for the original's own rounding. */
static const double TOLERANCE = sizeof(real) == sizeof(float) ? 5e-5 : 1e-12;

enum { CAPACITY = 1 << 16, WORD = 64 };

static real array[CAPACITY], work[CAPACITY], table[CAPACITY];
static double expected[CAPACITY];

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "%s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static bool read_word(FILE *file, char word[WORD])
{
    while (fscanf(file, " %63s", word) == 1) {
        if (*word != '#')
            return true;
        if (fscanf(file, "%*[^\n]") == EOF)
            break;
    }
    return false;
}

static double read_number(FILE *file)
{
    char word[WORD], *end;
    require(read_word(file, word), "a record is cut short");
    const double number = strtod(word, &end);
    require(*end == '\0', "a record has a word in place of a number");
    return number;
}

static int read_integer(FILE *file)
{
    const double number = read_number(file);
    require(fabs(number) < CAPACITY, "a record is too large");
    return (int)number;
}

static void read_expected(FILE *file, int count)
{
    for (int i = 0; i < count; i++)
        expected[i] = read_number(file);
}

static bool as_expected(const real actual[], int count)
{
    double largest = 0;
    for (int i = 0; i < count; i++)
        largest = fmax(largest, fabs(expected[i]));
    for (int i = 0; i < count; i++)
        if (!(fabs(actual[i] - expected[i]) <= TOLERANCE * largest))
            return false;
    return true;
}

static bool replay_vfftpk(FILE *file, const char *name)
{
    const struct vfftpk_routine *routine = VFFTPK_ROUTINES;
    while (strcmp(routine->name, name) != 0)
        require(++routine < VFFTPK_ROUTINES + VFFTPK_ROUTINE_COUNT, "unknown routine");
    const int m = read_integer(file);
    const int n = read_integer(file);
    const int mdimx = read_integer(file);
    require(m <= mdimx && (long long)(mdimx + 3) * (n + 5) < CAPACITY, "a record is too large");

    for (int i = 0; i < m * n; i++)
        array[i % m + i / m * mdimx] = (real)read_number(file);
    routine->initialise(&n, table);
    routine->transform(&m, &n, array, work, &mdimx, table);
    for (int i = 0; i < m * n; i++)
        work[i] = array[i % m + i / m * mdimx];
    read_expected(file, m * n);
    return as_expected(work, m * n);
}

/* In how many sine dimensions an element is padding. In two or more, the original leaves junk. */
static int times_padding(int index, const char *tcs, const int m[], int nd)
{
    int times = 0;
    for (int k = 0; k < nd; k++) {
        const int extent = (1 << m[k]) + (strchr("Cc", tcs[k]) ? 1 : 0);
        times += strchr("Ss", tcs[k]) && index % extent == 0;
        index /= extent;
    }
    return times;
}

static bool replay_tcst(FILE *file)
{
    char tcs[WORD], mode[WORD];
    require(read_word(file, tcs) && read_word(file, mode), "a record is cut short");
    const int nd = read_integer(file);
    require(nd >= 1 && nd <= 6, "ND is out of range");
    int m[6];
    for (int k = 0; k < nd; k++)
        m[k] = read_integer(file);
    int ms = read_integer(file);
    const int final_ms = read_integer(file);
    const int count = read_integer(file);
    const int table_count = read_integer(file);
    read_integer(file);
    for (int i = 0; i < count; i++)
        array[i] = (real)read_number(file);

    memset(table, 0, sizeof table);
    if (ms > 0)
        TCST(work, "T", "A", &ms, &(int){1}, &(int){-1}, table, 1, 1);
    const bool transforms = ms != -1;
    TCST(array, tcs, mode, m, &nd, &ms, table, strlen(tcs), strlen(mode));

    read_expected(file, count);
    for (int i = 0; i < count; i++)
        if (transforms && times_padding(i, tcs, m, nd) > 1)
            expected[i] = 0;
    const bool array_agrees = as_expected(array, count);
    read_expected(file, table_count);
    return array_agrees && as_expected(table, table_count) && ms == final_ms;
}

static bool replay_file(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return false;
    }
    int records = 0, agreed = 0;
    for (char name[WORD]; read_word(file, name);) {
        records++;
        if (strcmp(name, "dtcst") == 0 ? replay_tcst(file) : replay_vfftpk(file, name))
            agreed++;
        else
            printf("%s: record %d, of %s, differs\n", path, records, name);
    }
    (void)fclose(file);
    printf("%s: %d of %d records agree in %zu-bit precision\n", path, agreed, records,
           8 * sizeof(real));
    return records > 0 && agreed == records;
}

int main(int argc, char *argv[])
{
    require(argc > 1, "give the files to replay");
    bool passed = true;
    for (int i = 1; i < argc; i++)
        passed = replay_file(argv[i]) && passed;
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
