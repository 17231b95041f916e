#include "peers/hockney.h"

#include <algorithm>

#include "array.h"
#include "peers/fftw.h"

namespace bench
{
namespace
{

size_t doubled(size_t n) { return n > 1 ? 2 * n : 1; }

class Hockney
{
  public:
    Hockney(const Sides &n, std::vector<double> green)
        : n_(n), m_{doubled(n[0]), doubled(n[1]), doubled(n[2])}, half_(m_[0] / 2 + 1),
          work_(SYMFFT_F64, 2 * half_ * m_[1] * m_[2]), kernel_(std::move(green))
    {
        std::vector<int> periods, halves;
        for (size_t a = 3; a-- > 0;) {
            if (m_[a] > 1) {
                periods.push_back(as_int(m_[a]));
                halves.push_back(as_int(n[a] + 1));
            }
        }
        const int rank = as_int(periods.size());
        auto *spectrum = static_cast<fftw_complex *>(work_.at(0));
        forward_ = own(fftw_plan_dft_r2c(rank, periods.data(), row(0, 0), spectrum, FFTW_MEASURE),
                       fftw_destroy_plan);
        backward_ = own(fftw_plan_dft_c2r(rank, periods.data(), spectrum, row(0, 0), FFTW_MEASURE),
                        fftw_destroy_plan);
        const std::vector<fftw_r2r_kind> even(halves.size(), FFTW_REDFT00);
        fftw_execute(own(fftw_plan_r2r(rank, halves.data(), kernel_.data(), kernel_.data(),
                                       even.data(), FFTW_ESTIMATE),
                         fftw_destroy_plan, false)
                         .get());
        for (double &value : kernel_)
            value /= static_cast<double>(m_[0] * m_[1] * m_[2]);
    }

    void solve(double *u) const
    {
        for (size_t k = 0; k < m_[2]; k++) {
            for (size_t j = 0; j < m_[1]; j++) {
                const size_t given = j < n_[1] && k < n_[2] ? n_[0] : 0;
                if (given > 0)
                    std::copy_n(u + (k * n_[1] + j) * n_[0], given, row(j, k));
                std::fill(row(j, k) + given, row(j, k) + m_[0], 0.0);
            }
        }
        fftw_execute(forward_.get());
        for (size_t k = 0; k < m_[2]; k++)
            for (size_t j = 0; j < m_[1]; j++)
                multiply(row(j, k), std::min(j, m_[1] - j), std::min(k, m_[2] - k));
        fftw_execute(backward_.get());
        for (size_t k = 0; k < n_[2]; k++)
            for (size_t j = 0; j < n_[1]; j++)
                std::copy_n(row(j, k), n_[0], u + (k * n_[1] + j) * n_[0]);
    }

  private:
    double *row(size_t j, size_t k) const
    {
        return static_cast<double *>(work_.at(2 * half_ * (k * m_[1] + j)));
    }

    void multiply(double *values, size_t j, size_t k) const
    {
        const double *factors = &kernel_[(k * (m_[1] / 2 + 1) + j) * half_];
        for (size_t i = 0; i < half_; i++) {
            values[2 * i] *= factors[i];
            values[2 * i + 1] *= factors[i];
        }
    }

    Sides n_, m_;
    size_t half_;
    Array work_;
    std::vector<double> kernel_;
    std::shared_ptr<fftw_plan_s> forward_, backward_;
};

} // namespace

Solver hockney_solver(const Sides &n, std::vector<double> green, double *u)
{
    const auto hockney = std::make_shared<Hockney>(n, std::move(green));
    return {[=] { hockney->solve(u); }};
}

} // namespace bench
