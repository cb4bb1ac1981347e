// A beam-column is a kinematics wrapped round a response in the basic system, which has no rigid
// motion. Local x runs from the first node to the second.
#pragma once

#include <memory>
#include <span>

#include "libfem/arguments.hpp"
#include "libfem/element.hpp"
#include "libfem/section.hpp"

namespace wythe {

/// In 3-D the basic deformations are the elongation, the two end rotations about z, the two about
/// y, and the twist. In a plane they are the elongation and the two end rotations.
constexpr int basic_count(SectionForm form) { return form == SectionForm::beam ? 6 : 3; }

class BeamResponse {
 public:
  virtual ~BeamResponse() = default;

  /// Whether bending in a reduced form causes no other action.
  [[nodiscard]] virtual bool decouples(SectionForm form) const = 0;

  /// One point for each member: basic deformations in, basic forces out.
  [[nodiscard]] virtual std::unique_ptr<PointBatch> make_batch(SectionForm form,
                                                               std::span<const double> lengths,
                                                               HistoryStore& history) const = 0;
};

using BeamResponsePtr = std::shared_ptr<const BeamResponse>;

enum class BeamKinematics { linear, p_delta, corotational };

/// `kinematics` and `z_axis`.
Parameters beam_parameters(const char* default_kinematics = "linear");
std::vector<Output> beam_outputs();

/// `given` has passed beam_parameters().
FormulationPtr make_beam(BeamResponsePtr response, const Arguments& given);

}  // namespace wythe
