#include "store/writer.h"

#include <ctype.h>
#include <string.h>

#include "names.h"
#include "system.h"

struct row {
    struct label cells[COLUMN_COUNT];
};

static void set_text(struct row *row, enum column column, const char *text)
{
    spell(row->cells[column].text, sizeof row->cells[column].text, "%s", text);
}

static void set_number(struct row *row, enum column column, double number, int digits)
{
    if (number != NO_FIGURE)
        spell(row->cells[column].text, sizeof row->cells[column].text, "%.*g", digits, number);
}

/* The name is made to need no quotes and to start with a letter, so that no spreadsheet computes it. */
static void set_cpu_name(struct row *row, const char *name)
{
    while (*name && !isalpha((unsigned char)*name))
        name++;
    set_text(row, COLUMN_CPU_NAME, name);
    for (char *at = row->cells[COLUMN_CPU_NAME].text; *at; at++)
        if (!isalnum((unsigned char)*at) && !strchr("()@.-_/", *at))
            *at = ' ';
}

static struct row new_row(const struct profile *profile, const char *record,
                          const struct origin *origin)
{
    struct row row = {0};
    set_text(&row, COLUMN_RECORD, record);
    set_text(&row, COLUMN_CPU, profile->cpu);
    set_cpu_name(&row, profile->cpu_name);
    set_text(&row, COLUMN_LIBRARY, origin->library);
    set_text(&row, COLUMN_FORMAT, PROFILE_FORMAT);
    return row;
}

static void write_row(FILE *file, const struct row *row)
{
    for (enum column column = 0; column < COLUMN_COUNT; column++) {
        (void)fputs(row->cells[column].text, file);
        (void)fputc(column + 1 < COLUMN_COUNT ? ',' : '\n', file);
    }
}

static void write_timing(FILE *file, const struct profile *profile, const struct timing *timing)
{
    const struct problem *problem = &timing->problem;
    struct row row = new_row(profile, "timing", &timing->origin);
    set_text(&row, COLUMN_KIND, symfft_kind_name(problem->kind));
    set_number(&row, COLUMN_N, (double)problem->n, 15);
    set_number(&row, COLUMN_BATCH, (double)problem->sequences, 15);
    set_text(&row, COLUMN_PRECISION, symfft_precision_names[problem->precision]);
    set_text(&row, COLUMN_LAYOUT, symfft_layout_names[problem->layout]);
    set_number(&row, COLUMN_STRIDE, problem->stride ? (double)problem->stride : NO_FIGURE, 15);
    set_number(&row, COLUMN_COMPONENTS, problem->components ? problem->components : NO_FIGURE, 15);
    set_text(&row, COLUMN_ISA, symfft_isa_name(timing->choice.isa));
    set_text(&row, COLUMN_PATH, symfft_path_names[timing->choice.path]);
    row.cells[COLUMN_FACTORS] = factors_label(&timing->choice);
    set_number(&row, COLUMN_TILE, timing->choice.tile, 15);
    set_text(&row, COLUMN_PREFETCH, symfft_prefetch_names[timing->choice.prefetch]);
    for (enum column column = COLUMN_NS; column < COLUMN_PARAMETER; column++)
        set_number(&row, column, timing->figures[column], 4);
    write_row(file, &row);
}

static void write_parameter(FILE *file, const struct profile *profile,
                            const struct parameter *parameter)
{
    struct row row = new_row(profile, "model", &parameter->origin);
    set_text(&row, COLUMN_PRECISION, symfft_precision_names[parameter->precision]);
    set_text(&row, COLUMN_ISA, symfft_isa_name(parameter->isa));
    set_text(&row, COLUMN_PARAMETER, parameter->name);
    set_number(&row, COLUMN_VALUE, parameter->value, 9);
    write_row(file, &row);
}

static void write_later_row(FILE *file, const char *cells)
{
    struct row row;
    for (enum column column = 0; column < COLUMN_COUNT; column++, cells += strlen(cells) + 1) {
        if (column == COLUMN_CPU_NAME)
            set_cpu_name(&row, cells);
        else
            set_text(&row, column, cells);
        char *decimal_comma = strchr(row.cells[column].text, ',');
        if (decimal_comma)
            *decimal_comma = '.';
    }
    write_row(file, &row);
}

void profile_write(FILE *file, const struct profile *profile)
{
    struct row header;
    for (enum column column = 0; column < COLUMN_COUNT; column++)
        set_text(&header, column, symfft_column_names[column]);
    write_row(file, &header);
    for (size_t i = 0; i < profile->timing_count; i++)
        write_timing(file, profile, &profile->timings[i]);
    for (size_t i = 0; i < profile->parameter_count; i++)
        write_parameter(file, profile, &profile->parameters[i]);
    for (size_t i = 0; i < profile->later_count; i++)
        write_later_row(file, profile->later_rows[i].cells);
}
