/* The profile's format: what means the same, what is damage, and what a look-up finds. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "profile/csv.h"
#include "profile/file.h"
#include "profile/fitted.h"
#include "profile/parse.h"
#include "support/allocation.h"
#include "support/test.h"

#define HEADER                                                                                     \
    "record,kind,n,batch,precision,layout,isa,path,factors,tile,ns,parameter,value,cpu,library,"   \
    "format\n"
#define END "some-cpu,v0.1.0,symfft-profile-1\n"
#define TIMING(fields) "timing," fields ",,," END
#define MODEL(name, value) "model,,,,f64,,scalar,,,,," name "," value "," END
#define ROW TIMING("dct2,64,1024,f64,batch,scalar,compact,r8x4x4,32,0.625")
#define PLAIN HEADER ROW MODEL("weight", "0.5")

static char reason[PROFILE_REASON_SIZE];

static symfft_status parse(const char *text, size_t size, struct profile *profile)
{
    return symfft_profile_parse((const unsigned char *)text, size, profile, reason);
}

static struct profile parsed(const char *text, size_t size)
{
    struct profile profile;
    if (parse(text, size, &profile) != SYMFFT_OK)
        fail_msg("%s in\n%s", reason, text);
    return profile;
}

static void assert_means_plain(const char *text, size_t size)
{
    struct profile profile = parsed(text, size);
    const struct problem problem = {SYMFFT_DCT2, 64, 1024, SYMFFT_F64, .layout = LAYOUT_BATCH};
    const struct choice choice = {SYMFFT_ISA_SCALAR, SYMFFT_PATH_COMPACT, 32, 3,
                                  .factors = {8, 4, 4}};
    const struct timing *timing = symfft_table_timing(&profile, &problem);
    const struct parameter *weight =
        symfft_table_parameter(&profile, SYMFFT_ISA_SCALAR, SYMFFT_F64, "weight");
    assert_true(timing && weight && profile.timing_count == 1 && profile.parameter_count == 1);
    assert_string_equal(profile.cpu, "some-cpu");
    assert_memory_equal(&timing->choice, &choice, sizeof choice);
    assert_near(timing->figures[COLUMN_NS], 0.625, 0);
    assert_near(timing->figures[COLUMN_SPILLS], NO_FIGURE, 0);
    assert_near(weight->value, 0.5, 0);
    symfft_table_clear(&profile);
}

/* The result lasts until the next call but one. */
static const char *replaced(const char *text, const char *old, const char *new)
{
    static char buffers[2][4096];
    char *const result = buffers[text == buffers[0]];
    size_t length = 0;
    for (const char *next = NULL; (next = strstr(text, old)); text = next + strlen(old))
        length += (size_t)sprintf(result + length, "%.*s%s", (int)(next - text), text, new);
    assert_true(length > 0);
    memcpy(result + length, text, strlen(text) + 1);
    return result;
}

static void resaved_files_mean_the_same(void **state)
{
    (void)state;
    static const char *const EDITS[][4] = {
        {"record", "\xEF\xBB\xBFrecord"},
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", "\n\n  \n,,,\n"},
        {"\n", ",,\n"},
        {",", ";"},
        {",", "\t"},
        {",", " , "},
        {",", ";", "record", "sep=;\r\nrecord"},
        {",", ";", ";0.", ";0,"},
        {"0.625", "\"0,625\"", "0.5", "\"0,5\""},
        {"dct2", "\"DCT2\"", "r8x4x4", " \" R8X4X4\" "},
        {"format", "Format", "some-cpu", "SOME-CPU"},
        {"0.625", "6.25E-01", "1024", "1.024e3"},
        {",64,", ",64.0,", "0.5", ".5"},
        {"\n", ",\"a \"\"note\"\",\non two lines\"\n"},
    };
    assert_means_plain(PLAIN, strlen(PLAIN));
    assert_means_plain(PLAIN, strlen(PLAIN) - 1);
    for (size_t i = 0; i < COUNT(EDITS); i++) {
        const char *text = replaced(PLAIN, EDITS[i][0], EDITS[i][1]);
        text = EDITS[i][2] ? replaced(text, EDITS[i][2], EDITS[i][3]) : text;
        assert_means_plain(text, strlen(text));
    }
    static const char SORTED[] = MODEL("weight", "0.5") HEADER ROW;
    assert_means_plain(SORTED, strlen(SORTED));
}

static void free_text_around_the_table_changes_nothing(void **state)
{
    (void)state;
    static const char *const TEXTS[] = {
        "Tuning of node 7\n" PLAIN,
        "Timing\r\nModel,Xeon\r\nFormat,symfft-profile-1\r\n\r\n" PLAIN,
        "\"Fat\" nodes; 2 sockets\n\"On two\nlines\",,,\n" PLAIN,
        "A title\n" MODEL("weight", "0.5") HEADER ROW,
        HEADER ",,points,sequences,,,,,,,ns\n" ROW MODEL("weight", "0.5"),
        PLAIN "Total,,64,1024,,,,,,32,0.625,,0.5,,,\n",
        PLAIN ",,64,\"1,024\",,,,,,32,0.625,,0.5,,,2",
        "```csv\n" PLAIN "```\n",
    };
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        assert_means_plain(TEXTS[i], strlen(TEXTS[i]));
        const char *text = replaced(TEXTS[i], ",", ";");
        assert_means_plain(text, strlen(text));
    }
}

static void utf16_means_the_same(void **state)
{
    (void)state;
    for (size_t high = 0; high < 2; high++) {
        char bytes[2 * sizeof PLAIN] = {0};
        bytes[high] = '\xFE';
        bytes[1 - high] = '\xFF';
        for (size_t i = 0; i < strlen(PLAIN); i++)
            bytes[2 * i + 3 - high] = PLAIN[i];
        assert_means_plain(bytes, sizeof bytes);
        assert_means_plain(bytes + 2, sizeof bytes - 2);
    }
    /* U+00E9, U+20AC and U+1F600, which take two, three and four bytes. */
    static const unsigned char WIDE[] = {0xFE, 0xFF, 0, 0xE9, 0x20, 0xAC, 0xD8, 0x3D, 0xDE, 0x00};
    size_t length = 0;
    char *text = symfft_csv_decode(WIDE, sizeof WIDE, &length);
    assert_string_equal(text, "\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80");
    free(text);
}

static void free_text_comes_out_printable(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"a\"\"b\033[m\xC2\x9B", "a\"b [m "},
        {"Tu\xEB \xC3\xA9", "Tu? \xC3\xA9"},
        {"\xED\xA0\x80\xE0\x80\xBC\xC3", "???????"},
        {"123456\xE2\x82\xAC\xE2\x82\xAC", "123456\xE2\x82\xAC"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        char text[12];
        symfft_csv_copy((struct csv_cell){CASES[i][0], strlen(CASES[i][0])}, text, sizeof text);
        assert_string_equal(text, CASES[i][1]);
    }
    assert_true(symfft_csv_is((struct csv_cell){"Cpu Name", 8}, "cpu_name"));
}

static void assert_refused(const char *text, size_t size, const char *expected)
{
    struct profile profile;
    if (parse(text, size, &profile) != SYMFFT_ERROR_PROFILE || !strstr(reason, expected))
        fail_msg("\"%s\" instead of \"%s\" for\n%s", reason, expected, text);
    assert_true(!profile.timings && !profile.parameters && !*profile.cpu);
}

static void damage_is_named_with_its_line(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"dct2", "2", "line 2: kind is '2'"},
        {"dct2", "batch", "line 2: kind is 'batch'"},
        {"dct2,64", "dct1,1", "line 2: the compact path has no dct1 of length 1"},
        {",64,", ",99999999999999999999999,", "line 2: n is '9999"},
        {",64,", ",-64,", "line 2: n is '-64'"},
        {",64,", ",64.5,", "line 2: n is '64.5'"},
        {",1024,", ",1.000,", "line 2: batch is '1.000'"},
        {",1024,", ",\"1,024\",", "line 2: batch is '1,024'"},
        {"compact", "auto", "line 2: path is 'auto'"},
        {"r8x4x4", "r32x4", "line 2: the row needs factors of 128, but a factor is neither"},
        {"r8x4x4", "r8x4", "line 2: the row needs factors of 128"},
        {"r8x4x4", "r8x4x4x3", "line 2: the row needs factors of 128"},
        {"r8x4x4", "r8x4x4x", "line 2: factors is"},
        {"r8x4x4", "r8x0x4", "line 2: factors is"},
        {"r8x4x4", "r4294967424", "line 2: factors is"},
        {",32,", ",2048,", "line 2: tile is '2048'"},
        {"0.625", "nan", "line 2: ns is 'nan'"},
        {"0.625", "1e999", "line 2: ns is '1e999'"},
        {"0.625", "0", "line 2: ns is '0'"},
        {"0.625", "0,625", "line 2: format is"},
        {"0.625", "\"1,625\"", "line 3: value is '0.5'; expected the decimal mark"},
        {"0.625", "\"0.625", "line 2: a quotation mark is never closed"},
        {"0.5", "2", "line 3: value is '2'; expected a weight"},
        {"weight,0.5", "cache_l1_bytes,0", "line 3: value is '0'"},
        {"weight", "=cmd()", "line 3: parameter is '=cmd()'"},
        {"0.5,some-cpu", "0.5,other", "line 3: cpu is other"},
        {"profile-1", "profile-2", "line 2: format is 'symfft-profile-2'"},
        {",tile,", ",width,", "line 2: the row needs a column 'tile'"},
        {",tile,", ",n,", "line 1: two columns are named 'n'"},
        {"format", "other", "line 1: no header"},
        {"model,", ROW "model,", "line 3: line 2 has the same problem"},
        {"timing,", "\r\n\r\ntiming\r\ntiming,", "line 4: the row has no format"},
        {"timing,dct2,", "", "line 2: the row has no format"},
        {"timing,", "Total,", "line 2: record is 'Total'"},
        {"0.625", "\"0.6\"25", "line 2: ns is '\"0.6\"25'"},
        {"record", "timing,x," END "record", "line 1: the row has no format"},
        {"record", "x" ROW "record", "line 1: record is 'xtiming'"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const char *text = replaced(PLAIN, CASES[i][0], CASES[i][1]);
        assert_refused(text, strlen(text), CASES[i][2]);
    }
    assert_refused("", 0, "line 1: the file is empty");
    assert_refused(HEADER, strlen(HEADER), "no rows");
    assert_refused(PLAIN, sizeof PLAIN, "line 4: a zero byte");
}

static void a_row_of_a_later_release_is_passed_over(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {TIMING("dct9,64,8,f64,batch,scalar,compact,r8x4x4,32,1"), "kind is 'dct9'"},
        {TIMING("dct2,64,8,f64,batch,sve9,compact,r8x4x4,32,1"), "isa is 'sve9'"},
        {TIMING("dct2,64,8,f64,batch,scalar,winograd,,32,1"), "path is 'winograd'"},
        {TIMING("dct2,64,8,f16,batch,scalar,compact,r8x4x4,32,1"), "precision is 'f16'"},
        {"timing,dct2,64,8,f64,batch,scalar,compact,r128,32,1,,,some-cpu,v9.0.0,symfft-profile-1\n",
         "factors"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        char text[2 * sizeof PLAIN];
        const size_t size = (size_t)snprintf(text, sizeof text, PLAIN "%s", CASES[i][0]);
        assert_means_plain(text, size);
        struct profile profile = parsed(text, size);
        assert_int_equal(profile.later_count, 1);
        assert_non_null(strstr(profile.later_reason, CASES[i][1]));
        symfft_table_clear(&profile);
    }
}

/* The tuner could not write these rows back as they are. */
static void damage_is_not_taken_for_a_later_release(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"timing,dct2,64,8,f64,batch,\x94scalar,compact,r8x4x4,32,1", "line 4: isa"},
        {"timing,dct2,=64,8,f64,batch,scalar,compact,r8x4x4,32,1", "line 4: n is"},
        {"timing,dct9,64,8,f64,batch,scalar,compact,\"r8,4\",32,1", "line 4: kind"},
        {"timing,dct2,64,8,f64,batch,scalar,compact,r8x4x4,32,\"1,5\"", "line 4: ns is"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        char text[2 * sizeof PLAIN];
        const int size = snprintf(text, sizeof text,
                                  PLAIN "%s,,,some-cpu,v9.0.0,symfft-profile-1\n", CASES[i][0]);
        assert_refused(text, (size_t)size, CASES[i][1]);
    }
}

static void a_row_that_is_cut_short_is_noticed(void **state)
{
    (void)state;
    for (size_t kept = 1; kept + 1 < strlen(ROW); kept++)
        assert_refused(HEADER ROW, strlen(HEADER) + kept, "line 2: ");
}

static void short_memory_leaks_nothing(void **state)
{
    (void)state;
    struct profile profile;
    size_t index = 0;
    for (;; index++) {
        allocation_fail_at(index);
        const symfft_status status = parse(PLAIN, strlen(PLAIN), &profile);
        symfft_table_clear(&profile);
        assert_int_equal(allocation_counts().blocks, 0);
        if (allocation_counts().failures == 0)
            break;
        assert_int_equal(status, SYMFFT_ERROR_MEMORY);
    }
    allocation_reset();
    assert_true(index >= 3);
}

static int tile_for(const struct profile *profile, size_t sequences, enum layout layout)
{
    const struct problem problem = {SYMFFT_DCT2, 64, sequences, SYMFFT_F64, .layout = layout};
    const struct timing *timing = symfft_table_nearest(profile, &problem, SYMFFT_ISA_SCALAR);
    return timing ? timing->choice.tile : 0;
}

static void the_nearest_usable_batch_serves(void **state)
{
    (void)state;
    /* clang-format off */
    static const char TEXT[] = HEADER ROW
        TIMING("dct2,64,16,f64,batch,scalar,compact,r8x4x4,16,1")
        TIMING("dct2,64,200,f64,batch,avx512,compact,r8x4x4,64,1")
        TIMING("dct2,64,200,f32,batch,scalar,compact,r8x4x4,64,1")
        TIMING("dct3,64,200,f64,batch,scalar,compact,r8x4x4,64,1")
        TIMING("dct2,64,7,f64,transform,scalar,compact,r8x4x4,4,1");
    /* clang-format on */
    struct profile profile = parsed(TEXT, strlen(TEXT));
    assert_int_equal(tile_for(&profile, 8, LAYOUT_BATCH), 16);
    assert_int_equal(tile_for(&profile, 127, LAYOUT_BATCH), 16);
    assert_int_equal(tile_for(&profile, 200, LAYOUT_BATCH), 32);
    assert_int_equal(tile_for(&profile, (size_t)1 << 40, LAYOUT_BATCH), 32);
    assert_int_equal(tile_for(&profile, 7, LAYOUT_BATCH), 0);
    assert_int_equal(tile_for(&profile, 1, LAYOUT_TRANSFORM), 4);
    assert_int_equal(tile_for(&profile, 8, LAYOUT_TRANSFORM), 0);
    symfft_table_clear(&profile);
}

static void a_model_may_lack_terms_and_have_unknown_ones(void **state)
{
    (void)state;
    char text[1024];
    (void)snprintf(text, sizeof text,
                   PLAIN MODEL("price_%s", "8") MODEL("price_of_the_future", "9")
                       MODEL("cache_l2_bytes", "4096") MODEL("spills_twiddled_analysis_8", "77"),
                   symfft_term_name(TERM_SPILL));
    struct profile profile = parsed(text, strlen(text));
    struct fitted fitted;
    struct model model, expected;
    assert_false(symfft_fitted_load(&profile, SYMFFT_ISA_SCALAR, SYMFFT_F32, &fitted));
    assert_true(symfft_fitted_load(&profile, SYMFFT_ISA_SCALAR, SYMFFT_F64, &fitted));
    symfft_fitted_blend(&fitted, &model);
    builtin_model(SYMFFT_ISA_SCALAR, SYMFFT_F64, &expected);
    expected.price[TERM_SPILL] = (expected.price[TERM_SPILL] + 8) / 2;
    expected.cache_bytes[1] = 4096;
    expected.spills[FAMILY_TWIDDLED_ANALYSIS][8] = 77;
    assert_memory_equal(&model, &expected, sizeof model);
    symfft_table_clear(&profile);
}

/* Users keep their profiles. Never edit the fixture: a new format gets a new one beside it. */
static void a_profile_of_the_first_format_opens(void **state)
{
    (void)state;
    char message[PROFILE_MESSAGE_SIZE];
    struct profile profile;
    if (symfft_profile_read(FIXTURE, &profile, message) != SYMFFT_OK)
        fail_msg("%s", message);
    assert_string_equal(profile.addition, "");
    assert_int_equal(symfft_profile_flaws(&profile, message), 0);
    assert_int_equal(profile.timing_count, 14);

    const struct problem problem = {SYMFFT_DCT2, 128, 1024, SYMFFT_F64, .layout = LAYOUT_BATCH};
    const struct choice choice = {SYMFFT_ISA_AVX2, SYMFFT_PATH_COMPACT, 128, 3,
                                  .factors = {8, 4, 8}};
    const struct timing *timing = symfft_table_timing(&profile, &problem);
    assert_non_null(timing);
    assert_memory_equal(&timing->choice, &choice, sizeof choice);
    assert_near(timing->figures[COLUMN_NS], 0.8992, 0);
    assert_near(timing->figures[COLUMN_PREPOST_NS], 1.127, 0);
    assert_near(timing->figures[COLUMN_L2_BYTES], 38, 0);

    struct fitted fitted;
    assert_true(symfft_fitted_load(&profile, SYMFFT_ISA_AVX2, SYMFFT_F32, &fitted));
    assert_near(fitted.weight, 0.25, 0);
    assert_near(fitted.model.price[TERM_SPILL], 0.12124371, 0);
    assert_near(fitted.model.cache_bytes[2], 32 << 20, 0);
    assert_near(fitted.model.spills[FAMILY_TWIDDLED_ANALYSIS][16], 134, 0);
    symfft_table_clear(&profile);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resaved_files_mean_the_same),
        cmocka_unit_test(free_text_around_the_table_changes_nothing),
        cmocka_unit_test(utf16_means_the_same),
        cmocka_unit_test(free_text_comes_out_printable),
        cmocka_unit_test(damage_is_named_with_its_line),
        cmocka_unit_test(a_row_of_a_later_release_is_passed_over),
        cmocka_unit_test(damage_is_not_taken_for_a_later_release),
        cmocka_unit_test(a_row_that_is_cut_short_is_noticed),
        cmocka_unit_test(short_memory_leaks_nothing),
        cmocka_unit_test(the_nearest_usable_batch_serves),
        cmocka_unit_test(a_model_may_lack_terms_and_have_unknown_ones),
        cmocka_unit_test(a_profile_of_the_first_format_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
