#include "settings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <iomanip>
#include <iostream>
#include <stdexcept>

namespace bench
{
namespace
{

using Text = const std::string &;

constexpr std::array<const char *, 2> LAYOUTS = {"batch", "transform"};
constexpr std::array<const char *, 2> PRECISIONS = {"f64", "f32"};
constexpr std::array<const char *, 6> PEERS = {"memcpy", "fftw", "r2c", "ducc", "mkl", "ipp"};

template <typename Parse> auto list(Text text, Parse parse, char separator = ',')
{
    std::vector<decltype(parse(text))> values;
    for (size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
        end = text.find(separator, start);
        values.push_back(parse(text.substr(start, end - start)));
    }
    return values;
}

size_t number(Text text)
{
    size_t value = 0;
    const char *end = text.data() + text.size();
    if (std::from_chars(text.data(), end, value).ptr != end || value < 1 ||
        value > SYMFFT_MAX_LENGTH)
        throw std::invalid_argument("'" + text + "' is not a number from 1 to " +
                                    std::to_string(SYMFFT_MAX_LENGTH));
    return value;
}

int small_number(Text text) { return static_cast<int>(number(text)); }

/** The value from `first` on that `name` calls `text`. Past the last, `name` gives a null pointer. */
template <typename Value, typename Name> Value named(Text text, Name name, int first)
{
    std::string choices;
    for (int i = first; name(static_cast<Value>(i)) != nullptr; i++) {
        const std::string choice = name(static_cast<Value>(i));
        if (text == choice)
            return static_cast<Value>(i);
        choices += (i == first ? "" : ", ") + choice;
    }
    throw std::invalid_argument("'" + text + "' is not one of " + choices);
}

template <typename Value, size_t N> Value among(Text text, const std::array<const char *, N> &names)
{
    const auto name = [&](size_t value) { return value < N ? names[value] : nullptr; };
    return static_cast<Value>(named<size_t>(text, name, 0));
}

symfft_kind kind(Text text) { return named<symfft_kind>(text, symfft_kind_name, SYMFFT_RFFT); }

symfft_isa isa(Text text) { return named<symfft_isa>(text, symfft_isa_name, SYMFFT_ISA_AUTO); }

symfft_path path(Text text) { return named<symfft_path>(text, symfft_path_name, SYMFFT_PATH_AUTO); }

Contiguous layout(Text text) { return among<Contiguous>(text, LAYOUTS); }
symfft_precision precision(Text text) { return among<symfft_precision>(text, PRECISIONS); }
std::string peer(Text text) { return PEERS[among<size_t>(text, PEERS)]; }

Sizes sizes(Text text)
{
    const size_t dots = text.find("..");
    const size_t first = number(text.substr(0, dots));
    const size_t last = dots == std::string::npos ? first : number(text.substr(dots + 2));
    if (last < first)
        throw std::invalid_argument("'" + text + "' runs backwards");
    return {first, last};
}

Extents grid(Text text)
{
    Extents extents = list(text, number, 'x');
    double points = 1;
    for (const size_t n : extents)
        points *= static_cast<double>(n);
    if (extents.size() < 2 || extents.size() > 3 || points > 0x1p40 ||
        *std::min_element(extents.begin(), extents.end()) < 3)
        throw std::invalid_argument("'" + text + "' is not 2 or 3 axes of at least 3 points, " +
                                    "and at most 2^40 in all");
    return extents;
}

void force_factors(Settings &settings, Text text)
{
    const std::vector<int> factors = list(text, small_number, 'x');
    if (factors.size() > SYMFFT_MAX_FACTORS)
        throw std::invalid_argument("there are too many");
    std::fill(std::copy(factors.begin(), factors.end(), settings.options.factors),
              std::end(settings.options.factors), 0);
}

struct Option {
    const char *name;
    const char *example; /**< of its value; null if it takes none */
    const char *meaning;
    void (*apply)(Settings &, Text);
};

constexpr std::array<Option, 14> OPTIONS = {{
    {"--kinds", "dct2,dst1", "these kinds, in place of the suite's",
     [](Settings &s, Text text) { s.kinds = list(text, kind); }},
    {"--sizes", "97,128..256", "these lengths; a range means its fast lengths",
     [](Settings &s, Text text) { s.sizes = list(text, sizes); }},
    {"--batch", "1,1024", "these numbers of sequences",
     [](Settings &s, Text text) { s.batches = list(text, number); }},
    {"--contiguous", "batch,transform", "the axis of stride 1",
     [](Settings &s, Text text) { s.layouts = list(text, layout); }},
    {"--precision", "f64,f32", "these precisions",
     [](Settings &s, Text text) { s.precisions = list(text, precision); }},
    {"--grids", "64x64x64,512x512", "these grids for the solver",
     [](Settings &s, Text text) { s.grids = list(text, grid); }},
    {"--without", "fftw,ducc", "leave out some of memcpy, fftw, r2c, ducc, mkl and ipp",
     [](Settings &s, Text text) { s.without = list(text, peer); }},
    {"--isa", "avx2", "cap symfft's instruction set",
     [](Settings &s, Text text) { s.options.isa = isa(text); }},
    {"--path", "compact", "force compact, prepost, split, matrix or chirp",
     [](Settings &s, Text text) { s.options.path = path(text); }},
    {"--factors", "8x8x8", "force the factors", force_factors},
    {"--tile", "32", "force the sequences per tile",
     [](Settings &s, Text text) { s.options.tile = small_number(text); }},
    {"--profile", nullptr, "let symfft use its profile, as overview always does",
     [](Settings &s, Text) { s.options.ignore_profile = 0; }},
    {"--rounds", "5", "keep the best of this many",
     [](Settings &s, Text text) { s.rounds = small_number(text); }},
    {"--wisdom", "FOLDER", "keep FFTW's measured plans here",
     [](Settings &s, Text text) { s.wisdom = text; }},
}};

const Option &option_called(Text name)
{
    for (const Option &option : OPTIONS)
        if (name == option.name)
            return option;
    throw std::invalid_argument("no such option; see --help");
}

/** Apply the option at `arguments[i]`, and leave `i` at the last argument that it takes. */
void apply_option(Settings &settings, const std::vector<std::string> &arguments, size_t &i)
{
    const size_t equals = arguments[i].find('=');
    const bool joined = equals != std::string::npos;
    const std::string name = arguments[i].substr(0, equals);
    try {
        const Option &option = option_called(name);
        if (!option.example && joined)
            throw std::invalid_argument("takes no value");
        if (option.example && !joined && ++i == arguments.size())
            throw std::invalid_argument("needs a value");
        option.apply(settings, arguments[i].substr(joined ? equals + 1 : 0));
    } catch (const std::invalid_argument &error) {
        throw std::invalid_argument(name + ": " + error.what());
    }
}

} // namespace

Settings parse_settings(const std::vector<std::string> &arguments)
{
    Settings settings = {};
    settings.options.threads = 1;
    settings.options.ignore_profile = 1;
    for (size_t i = 0; i < arguments.size(); i++) {
        if (arguments[i].rfind('-', 0) == 0)
            apply_option(settings, arguments, i);
        else
            settings.suites.push_back(arguments[i]);
    }
    return settings;
}

void print_options()
{
    for (const Option &option : OPTIONS) {
        const std::string example = option.example ? option.example : "";
        std::cout << "  " << std::left << std::setw(30) << option.name + (" " + example)
                  << option.meaning << '\n';
    }
}

bool wants(const Settings &settings, const std::string &peer)
{
    return std::count(settings.without.begin(), settings.without.end(), peer) == 0;
}

const char *name_of(Contiguous contiguous) { return LAYOUTS[static_cast<size_t>(contiguous)]; }
const char *name_of(symfft_precision precision) { return PRECISIONS[precision]; }

} // namespace bench
