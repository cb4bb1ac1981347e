#include "elements/displacement_based.hpp"

#include <array>

namespace wythe {
namespace {

/// The section strain that each basic deformation drives.
constexpr std::array driven{0, 1, 1, 2, 2, 3};

/// Its share of that strain, times the length, at a fraction of the way along.
std::array<double, 6> shape(double at) {
  return {1, 6 * at - 4, 6 * at - 2, 6 * at - 4, 6 * at - 2, 1};
}

class DisplacementBatch final : public PointBatch {
 public:
  DisplacementBatch(const Section& section, Quadrature rule, SectionForm form,
                    std::span<const double> lengths, HistoryStore& history)
      : PointBatch(basic_count(form), lengths.size()),
        rule_(std::move(rule)),
        lengths_(lengths.begin(), lengths.end()) {
    std::vector<double> sizes;  // softening localizes in one element
    for (const double length : lengths) sizes.insert(sizes.end(), rule_.size(), length);
    sections_ = section.make_batch(form, sizes, history);
  }

  void update(const Trial& trial) override {
    for (std::size_t e = 0; e < size(); ++e) strain_sections(e);
    sections_->update(trial);
    for (std::size_t e = 0; e < size(); ++e) integrate(e);
  }

  void raise_to_history(std::string_view field, const double* committed,
                        std::span<double> peaks) const override {
    sections_->raise_groups_to_history(field, committed, Grouping::consecutive, peaks);
  }

 private:
  void strain_sections(std::size_t e) {
    std::size_t point = e * rule_.size();
    for (const QuadraturePoint& station : rule_) {
      const auto shares = shape(station.position);
      std::array<double, 4> sum{};
      for (int i = 0; i < components(); ++i) sum[driven[i]] += shares[i] * strain[i][e];
      for (int k = 0; k < sections_->components(); ++k) {
        sections_->strain[k][point] = sum[k] / lengths_[e];
      }
      ++point;
    }
  }

  void integrate(std::size_t e) {
    std::array<double, 6> force{};
    std::array<double, packed_size(6)> stiffness{};
    std::size_t point = e * rule_.size();
    for (const auto& [position, weight] : rule_) {
      const auto shares = shape(position);
      for (int i = 0; i < components(); ++i) {
        force[i] += weight * shares[i] * sections_->stress[driven[i]][point];
        for (int j = 0; j <= i; ++j) {
          stiffness[packed(i, j)] += weight * shares[i] * shares[j] *
                                     sections_->tangent[packed(driven[i], driven[j])][point];
        }
      }
      ++point;
    }
    for (int i = 0; i < components(); ++i) stress[i][e] = force[i];
    for (int i = 0; i < packed_size(components()); ++i) tangent[i][e] = stiffness[i] / lengths_[e];
  }

  Quadrature rule_;
  std::vector<double> lengths_;
  std::unique_ptr<PointBatch> sections_;
};

class DisplacementBased final : public BeamResponse {
 public:
  DisplacementBased(SectionPtr section, Quadrature rule)
      : section_(std::move(section)), rule_(std::move(rule)) {}

  [[nodiscard]] bool decouples(SectionForm form) const override {
    return section_->decouples(form);
  }
  [[nodiscard]] std::unique_ptr<PointBatch> make_batch(SectionForm form,
                                                       std::span<const double> lengths,
                                                       HistoryStore& history) const override {
    return std::make_unique<DisplacementBatch>(*section_, rule_, form, lengths, history);
  }

 private:
  SectionPtr section_;
  Quadrature rule_;
};

}  // namespace

BeamResponsePtr displacement_based(SectionPtr section, Quadrature rule) {
  return std::make_shared<const DisplacementBased>(std::move(section), std::move(rule));
}

}  // namespace wythe
