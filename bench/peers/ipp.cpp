// Intel IPP, which transforms one contiguous sequence at a time. Columns go through its transposes,
// a cache-sized block at a time.
#include "peers/peers.h"

#ifdef BENCH_IPP_VERSION
#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>

#include <ipp.h>

#include "array.h"

namespace bench
{
namespace
{

using Bytes = std::shared_ptr<Ipp8u>;
using RowTransform = std::function<void(const void *in, void *out)>;

void check(IppStatus status)
{
    if (status < ippStsNoErr)
        throw std::runtime_error(ippGetStatusString(status));
}

Bytes allocate(size_t bytes)
{
    return {ippsMalloc_8u_L(static_cast<IppSizeL>(bytes + 1)), ippsFree};
}

/** The functions of one precision. */
template <typename Real> struct Ipp;

#define BENCH_IPP_FUNCTIONS(Real, suffix)                                                          \
    template <> struct Ipp<Real> {                                                                 \
        using Dft = IppsDFTSpec_R_##suffix;                                                        \
        using Dct2 = IppsDCTFwdSpec_##suffix;                                                      \
        static constexpr auto dft_size = ippsDFTGetSize_R_##suffix;                                \
        static constexpr auto dft_init = ippsDFTInit_R_##suffix;                                   \
        static constexpr auto to_packed = ippsDFTFwd_RToPack_##suffix;                             \
        static constexpr auto to_complex = ippsDFTFwd_RToCCS_##suffix;                             \
        using Complex = Ipp##suffix##c;                                                            \
        using ComplexDft = IppsDFTSpec_C_##suffix##c;                                              \
        static constexpr auto c2c_size = ippsDFTGetSize_C_##suffix##c;                             \
        static constexpr auto c2c_init = ippsDFTInit_C_##suffix##c;                                \
        static constexpr auto c2c = ippsDFTFwd_CToC_##suffix##c;                                   \
        static constexpr auto dct2_size = ippsDCTFwdGetSize_##suffix;                              \
        static constexpr auto dct2_init = ippsDCTFwdInit_##suffix;                                 \
        static constexpr auto dct2 = ippsDCTFwd_##suffix;                                          \
    }
BENCH_IPP_FUNCTIONS(float, 32f);
BENCH_IPP_FUNCTIONS(double, 64f);

template <typename Real> RowTransform rfft(int n, bool complex)
{
    int spec_bytes = 0, init_bytes = 0, work_bytes = 0;
    check(Ipp<Real>::dft_size(n, IPP_FFT_NODIV_BY_ANY, ippAlgHintNone, &spec_bytes, &init_bytes,
                              &work_bytes));
    const Bytes memory = allocate(spec_bytes), work = allocate(work_bytes);
    auto *spec = reinterpret_cast<typename Ipp<Real>::Dft *>(memory.get());
    check(Ipp<Real>::dft_init(n, IPP_FFT_NODIV_BY_ANY, ippAlgHintNone, spec,
                              allocate(init_bytes).get()));
    return [memory, work, spec, run = complex ? Ipp<Real>::to_complex : Ipp<Real>::to_packed](
               const void *in, void *out) {
        run(static_cast<const Real *>(in), static_cast<Real *>(out), spec, work.get());
    };
}

template <typename Real> RowTransform c2c(int n)
{
    using Complex = typename Ipp<Real>::Complex;
    int spec_bytes = 0, init_bytes = 0, work_bytes = 0;
    check(Ipp<Real>::c2c_size(n, IPP_FFT_NODIV_BY_ANY, ippAlgHintNone, &spec_bytes, &init_bytes,
                              &work_bytes));
    const Bytes memory = allocate(spec_bytes), work = allocate(work_bytes);
    auto *spec = reinterpret_cast<typename Ipp<Real>::ComplexDft *>(memory.get());
    check(Ipp<Real>::c2c_init(n, IPP_FFT_NODIV_BY_ANY, ippAlgHintNone, spec,
                              allocate(init_bytes).get()));
    return [memory, work, spec](const void *in, void *out) {
        Ipp<Real>::c2c(static_cast<const Complex *>(in), static_cast<Complex *>(out), spec,
                       work.get());
    };
}

/** IPP's is orthonormal, so its first result has another weight than the others. */
template <typename Real> RowTransform dct2(int n)
{
    int spec_bytes = 0, init_bytes = 0, work_bytes = 0;
    check(Ipp<Real>::dct2_size(n, ippAlgHintNone, &spec_bytes, &init_bytes, &work_bytes));
    const Bytes memory = allocate(spec_bytes), work = allocate(work_bytes);
    typename Ipp<Real>::Dct2 *spec = nullptr;
    check(Ipp<Real>::dct2_init(&spec, n, ippAlgHintNone, memory.get(), allocate(init_bytes).get()));
    return [memory, work, spec](const void *in, void *out) {
        Ipp<Real>::dct2(static_cast<const Real *>(in), static_cast<Real *>(out), spec, work.get());
        *static_cast<Real *>(out) *= std::sqrt(Real{2});
    };
}

/** Of `height` rows of `width` entries, each of 4, 8 or 16 bytes. Pitches are in bytes. */
void transpose(size_t entry, const void *from, size_t from_pitch, void *to, size_t to_pitch,
               size_t width, size_t height)
{
    const IppiSize size = {static_cast<int>(width), static_cast<int>(height)};
    const int pitches[] = {static_cast<int>(from_pitch), static_cast<int>(to_pitch)};
    if (entry == 8)
        check(ippiTranspose_16u_C4R(static_cast<const Ipp16u *>(from), pitches[0],
                                    static_cast<Ipp16u *>(to), pitches[1], size));
    else
        check((entry == 4 ? ippiTranspose_32f_C1R
                          : ippiTranspose_32f_C4R)(static_cast<const Ipp32f *>(from), pitches[0],
                                                   static_cast<Ipp32f *>(to), pitches[1], size));
}

std::function<void()> on_rows(const Problem &problem, const RowTransform &row, const char *in,
                              char *out)
{
    const size_t size = size_of(problem.precision);
    return [=] {
        for (size_t s = 0; s < problem.batch; s++)
            row(in + s * problem.in.distance * size, out + s * problem.out.distance * size);
    };
}

std::function<void()> on_columns(const Problem &problem, const RowTransform &row, const char *in,
                                 char *out)
{
    constexpr size_t BLOCK = 32, LINE = 64;
    const size_t size = size_of(problem.precision), entry = size * problem.out.distance;
    const size_t results = problem.complex ? problem.n / 2 + 1 : problem.n;
    const size_t pitch = (((problem.n + 2) * size / LINE + 1) | 1) * LINE;
    const Bytes block = allocate(BLOCK * pitch);
    return [=] {
        for (size_t first = 0; first < problem.batch; first += BLOCK) {
            const size_t count = std::min(BLOCK, problem.batch - first);
            transpose(size, in + first * size, problem.in.stride * size, block.get(), pitch, count,
                      problem.n);
            for (size_t s = 0; s < count; s++)
                row(block.get() + s * pitch, block.get() + s * pitch);
            transpose(entry, block.get(), pitch, out + first * entry, problem.out.stride * size,
                      results, count);
        }
    };
}

using Step = std::function<void(const char *in, char *out)>;

/** In place along an axis that is not the first, on all the axes before it. */
Step on_complex_columns(const symfft_axis &axis, size_t entry, const RowTransform &row)
{
    constexpr size_t BLOCK = 16, LINE = 64;
    const size_t pitch = ((axis.n * entry / LINE + 1) | 1) * LINE, columns = axis.spectral_stride;
    const Bytes block = allocate(BLOCK * pitch);
    return [=](const char * /*in*/, char *out) {
        for (size_t first = 0; first < columns; first += BLOCK) {
            const size_t count = std::min(BLOCK, columns - first);
            transpose(entry, out + first * entry, columns * entry, block.get(), pitch, count,
                      axis.n);
            for (size_t s = 0; s < count; s++)
                row(block.get() + s * pitch, block.get() + s * pitch);
            transpose(entry, block.get(), pitch, out + first * entry, columns * entry, axis.n,
                      count);
        }
    };
}

/** The first `rank` axes, depth first, so that a plane is still in cache for its columns. */
Step on_axes(const Spectrum &spectrum, size_t rank)
{
    const symfft_axis axis = spectrum.axes[rank - 1];
    const size_t entry = 2 * size_of(spectrum.precision),
                 sample = is_r2c(spectrum) ? entry / 2 : entry;
    const RowTransform row =
        axis.kind == SYMFFT_BATCH ? nullptr : with_real(spectrum.precision, [&](auto real) {
            const int n = static_cast<int>(axis.n);
            return axis.kind == SYMFFT_R2C ? rfft<decltype(real)>(n, true) : c2c<decltype(real)>(n);
        });
    if (rank == 1)
        return row ? Step(row) : nullptr;
    return [=, inner = on_axes(spectrum, rank - 1),
            own = row ? on_complex_columns(axis, entry, row) : nullptr](const char *in, char *out) {
        for (size_t i = 0; inner && i < axis.n; i++)
            inner(in + i * axis.stride * sample, out + i * axis.spectral_stride * entry);
        if (own)
            own(out, out);
    };
}

} // namespace

Transform ipp_spectrum(const Spectrum &spectrum, void *in, void *out)
{
    return {[=, run = on_axes(spectrum, spectrum.axes.size())] {
        run(static_cast<const char *>(in), static_cast<char *>(out));
    }};
}

Transform ipp_transform(const Problem &problem, void *in, void *out)
{
    const bool periodic = problem.kind == SYMFFT_RFFT;
    if (!periodic && problem.kind != SYMFFT_DCT2)
        return {};
    const int n = static_cast<int>(problem.n);
    const RowTransform row = with_real(problem.precision, [&](auto real) {
        return periodic ? rfft<decltype(real)>(n, problem.complex) : dct2<decltype(real)>(n);
    });
    const auto run = (problem.contiguous == Contiguous::transform ? on_rows : on_columns)(
        problem, row, static_cast<const char *>(in), static_cast<char *>(out));
    if (!periodic)
        return {run, Order::natural, 1 / std::sqrt(2.0 * n)};
    return {run, problem.complex ? Order::complex : Order::fftpack};
}

} // namespace bench
#else
bench::Transform bench::ipp_transform(const Problem & /*problem*/, void * /*in*/, void * /*out*/)
{
    return {};
}

bench::Transform bench::ipp_spectrum(const Spectrum & /*spectrum*/, void * /*in*/, void * /*out*/)
{
    return {};
}
#endif
