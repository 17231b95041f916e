// Intel MKL's periodic transforms.
#include "peers/peers.h"

#ifdef BENCH_MKL_VERSION
#include <array>
#include <memory>

#include <mkl_dfti.h>
#include <mkl_service.h>

#include "peers/library.h"

#define MKL(name) look_up<decltype(name)>(BENCH_MKL_LIBRARY, #name)

namespace bench
{
namespace
{

void check(MKL_LONG status)
{
    if (status != DFTI_NO_ERROR)
        throw std::runtime_error(MKL(DftiErrorMessage)(status));
}

MKL_LONG as_long(size_t value) { return static_cast<MKL_LONG>(value); }

std::shared_ptr<DFTI_DESCRIPTOR> create(symfft_precision precision, DFTI_CONFIG_VALUE domain,
                                        std::vector<MKL_LONG> lengths)
{
    MKL(MKL_Set_Threading_Layer)(MKL_THREADING_SEQUENTIAL);
    const auto create_md =
        precision == SYMFFT_F64 ? MKL(DftiCreateDescriptor_d_md) : MKL(DftiCreateDescriptor_s_md);
    const auto create_1d =
        precision == SYMFFT_F64 ? MKL(DftiCreateDescriptor_d_1d) : MKL(DftiCreateDescriptor_s_1d);
    DFTI_DESCRIPTOR *descriptor = nullptr;
    check(lengths.size() == 1
              ? create_1d(&descriptor, domain, lengths[0])
              : create_md(&descriptor, domain, as_long(lengths.size()), lengths.data()));
    return {descriptor, [](DFTI_DESCRIPTOR *owned) { MKL(DftiFreeDescriptor)(&owned); }};
}

} // namespace

Transform mkl_rfft(const Problem &problem, void *in, void *out)
{
    const size_t reals = problem.complex ? 2 : 1; // in an element of the output
    const std::array<MKL_LONG, 2> in_strides = {0, as_long(problem.in.stride)};
    const std::array<MKL_LONG, 2> out_strides = {0, as_long(problem.out.stride / reals)};
    const auto descriptor = create(problem.precision, DFTI_REAL, {as_long(problem.n)});
    const auto set = [&](DFTI_CONFIG_PARAM name, auto value) {
        check(MKL(DftiSetValue)(descriptor.get(), name, value));
    };
    set(DFTI_PLACEMENT, problem.in_place ? DFTI_INPLACE : DFTI_NOT_INPLACE);
    set(DFTI_NUMBER_OF_TRANSFORMS, as_long(problem.batch));
    set(DFTI_FWD_STRIDES, in_strides.data());
    set(DFTI_BWD_STRIDES, out_strides.data());
    set(DFTI_FWD_DISTANCE, as_long(problem.in.distance));
    set(DFTI_BWD_DISTANCE, as_long(problem.out.distance / reals));
    set(DFTI_CONJUGATE_EVEN_STORAGE, problem.complex ? DFTI_COMPLEX_COMPLEX : DFTI_COMPLEX_REAL);
    if (!problem.complex)
        set(DFTI_PACKED_FORMAT, DFTI_PACK_FORMAT);
    check(MKL(DftiCommitDescriptor)(descriptor.get()));
    return {[=, forward = MKL(DftiComputeForward)] { check(forward(descriptor.get(), in, out)); },
            problem.complex ? Order::complex : Order::fftpack};
}

Transform mkl_spectrum(const Spectrum &spectrum, void *in, void *out)
{
    std::vector<MKL_LONG> lengths, in_strides = {0}, out_strides = {0};
    symfft_axis batch = {SYMFFT_BATCH, 1, 0, 0};
    for (auto axis = spectrum.axes.rbegin(); axis != spectrum.axes.rend(); ++axis) {
        if (axis->kind == SYMFFT_BATCH) {
            batch = *axis;
            continue;
        }
        lengths.push_back(as_long(axis->n));
        in_strides.push_back(axis->stride);
        out_strides.push_back(axis->spectral_stride);
    }
    const auto descriptor =
        create(spectrum.precision, is_r2c(spectrum) ? DFTI_REAL : DFTI_COMPLEX, lengths);
    const auto set = [&](DFTI_CONFIG_PARAM name, auto value) {
        check(MKL(DftiSetValue)(descriptor.get(), name, value));
    };
    set(DFTI_PLACEMENT, in == out ? DFTI_INPLACE : DFTI_NOT_INPLACE);
    set(DFTI_NUMBER_OF_TRANSFORMS, as_long(batch.n));
    set(DFTI_FWD_STRIDES, in_strides.data());
    set(DFTI_BWD_STRIDES, out_strides.data());
    set(DFTI_FWD_DISTANCE, as_long(batch.stride));
    set(DFTI_BWD_DISTANCE, as_long(batch.spectral_stride));
    if (is_r2c(spectrum))
        set(DFTI_CONJUGATE_EVEN_STORAGE, DFTI_COMPLEX_COMPLEX);
    check(MKL(DftiCommitDescriptor)(descriptor.get()));
    return {[=, forward = MKL(DftiComputeForward)] { check(forward(descriptor.get(), in, out)); }};
}

} // namespace bench
#else
bench::Transform bench::mkl_rfft(const Problem & /*problem*/, void * /*in*/, void * /*out*/)
{
    return {};
}

bench::Transform bench::mkl_spectrum(const Spectrum & /*spectrum*/, void * /*in*/, void * /*out*/)
{
    return {};
}
#endif
