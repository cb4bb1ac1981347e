#include "solvers/cholesky.hpp"

#ifdef WYTHE_WITH_CHOLMOD
#include <Eigen/CholmodSupport>
#else
#include <Eigen/SparseCholesky>
#endif

namespace wythe {
namespace {

bool is_sound(double pivot, const SparseMatrix& matrix, int equation) {
  return pivot > least_pivot_ratio * std::abs(matrix.coeff(equation, equation));
}

#ifdef WYTHE_WITH_CHOLMOD

class SparseCholesky final : public Cholesky, Eigen::CholmodSupernodalLLT<SparseMatrix> {
  using Base = Eigen::CholmodSupernodalLLT<SparseMatrix>;

 public:
  explicit SparseCholesky(const SparseMatrix& pattern) {
    cholmod().print = 0;
    analyzePattern(pattern);
    if (m_cholmodFactor == nullptr) throw std::bad_alloc();
  }

  std::optional<int> factorize(const SparseMatrix& matrix) override {
    Base::factorize(matrix);
    if (cholmod().status < CHOLMOD_OK) throw std::bad_alloc();
    const cholmod_factor& factor = *m_cholmodFactor;
    const auto* order = static_cast<const int*>(factor.Perm);
    if (factor.minor < factor.n) return order[factor.minor];

    // Supernode s is a dense block, by columns, that starts at column `first[s]`.
    const auto* first = static_cast<const int*>(factor.super);
    const auto* rows = static_cast<const int*>(factor.pi);
    const auto* starts = static_cast<const int*>(factor.px);
    for (std::size_t s = 0; s < factor.nsuper; ++s) {
      const double* diagonal = static_cast<const double*>(factor.x) + starts[s];
      for (int column = first[s]; column < first[s + 1]; ++column) {
        if (!is_sound(*diagonal * *diagonal, matrix, order[column])) return order[column];
        diagonal += rows[s + 1] - rows[s] + 1;
      }
    }
    return std::nullopt;
  }

  void solve(Vector& values) override { values = Base::solve(values).eval(); }
  [[nodiscard]] std::string_view name() const override { return "CHOLMOD"; }
};

#else

class SparseCholesky final : public Cholesky {
 public:
  explicit SparseCholesky(const SparseMatrix& pattern) { factor_.analyzePattern(pattern); }

  std::optional<int> factorize(const SparseMatrix& matrix) override {
    factor_.factorize(matrix);
    const Vector pivots = factor_.vectorD();
    for (int rank = 0; rank < pivots.size(); ++rank) {
      const int equation = factor_.permutationPinv().indices()[rank];
      if (!is_sound(pivots[rank], matrix, equation)) return equation;
    }
    return std::nullopt;
  }

  void solve(Vector& values) override { values = factor_.solve(values).eval(); }
  [[nodiscard]] std::string_view name() const override { return "Eigen LDLT"; }

 private:
  Eigen::SimplicialLDLT<SparseMatrix> factor_;
};

#endif

}  // namespace

std::unique_ptr<Cholesky> make_sparse_cholesky(const SparseMatrix& pattern) {
  return std::make_unique<SparseCholesky>(pattern);
}

}  // namespace wythe
