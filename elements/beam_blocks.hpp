#pragma once

#include <Eigen/Core>
#include <memory>
#include <vector>

#include "elements/beam.hpp"

namespace wythe {

/// The members of one block, and their response.
struct BeamMembers {
  BeamKinematics kinematics;
  SectionForm form;
  std::vector<double> lengths;
  std::vector<Eigen::Matrix3d> axes;  ///< columns x, y, z
  std::unique_ptr<PointBatch> basic;
};

class BeamBlock : public ElementBlock {
 public:
  BeamBlock(const BlockGeometry& geometry, std::vector<Direction> directions, BeamMembers members)
      : ElementBlock(geometry, std::move(directions)), members_(std::move(members)) {}

  void read(std::string_view output, const double* committed,
            std::span<double> values) const override;

 protected:
  BeamMembers members_;
};

std::unique_ptr<ElementBlock> make_planar_beams(const BlockGeometry& geometry, BeamMembers members);
std::unique_ptr<ElementBlock> make_spatial_beams(const BlockGeometry& geometry, BeamMembers members,
                                                 HistoryStore& history);

}  // namespace wythe
