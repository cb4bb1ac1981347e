#include "solvers/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "libfem/error.hpp"
#include "libfem/results_writer.hpp"
#include "solvers/static_analysis.hpp"

namespace wythe {
namespace {

std::size_t total_steps(const Study& study) {
  std::size_t total = 0;
  for (const Stage& stage : study.stages) total += stage.protocol.step_count();
  if (total > max_steps) {
    throw InputError(fmt::format("the stages have more than {} steps; use larger ones", max_steps));
  }
  return total;
}

std::string describe_system(const StaticAnalysis& analysis) {
  std::string motion = "3-D";
  if (const std::optional<Plane> plane = analysis.elements().plane()) {
    motion = std::array{"the y-z plane", "the x-z plane", "the x-y plane"}[plane->normal];
  }
  return fmt::format("{} unknowns in {}, {} solver", analysis.equation_count(), motion,
                     analysis.solver_name());
}

/// The envelope of a history, on each side of zero.
class Envelope {
 public:
  /// The share of the peak force that is lost at this point; zero inside the envelope.
  double loss_at(double displacement, double force) {
    Side& side = sides_[displacement > 0 ? 1 : 0];
    const double resistance = displacement > 0 ? force : -force;
    side.peak = std::max(side.peak, resistance);
    if (std::abs(displacement) < side.reach * (1 - 1e-9) || side.peak == 0) return 0;
    side.reach = std::max(side.reach, std::abs(displacement));
    return std::abs(displacement) > 1e-9 * std::max(sides_[0].reach, sides_[1].reach)
               ? 1 - resistance / side.peak
               : 0;
  }

 private:
  struct Side {
    double reach = 0, peak = 0;
  };
  std::array<Side, 2> sides_;
};

class Runner {
 public:
  Runner(const Study& study, const RunOptions& options)
      : study_(study),
        options_(options),
        total_(total_steps(study)),
        analysis_(study.model, study.stages, study.solver, thread_count(options.threads)) {
    log(LogLevel::info, fmt::format("{}, {} thread(s)", describe_system(analysis_),
                                    analysis_.elements().threads()));
    if (options.output) writer_.emplace(*options.output, study, analysis_.mesh());
  }

  RunSummary run() {
    for (stage_ = 0; stage_ < study_.stages.size(); ++stage_) {
      run_stage(study_.stages[stage_]);
      if (summary_.status != Status::running) break;
    }
    if (summary_.status == Status::running) end(Status::completed, "every stage was completed");
    if (summary_.largest_residual > study_.solver.tolerance) {
      const std::string warning = fmt::format(
          "round-off kept the residual as high as {:.1e}, above the tolerance; the stiffest parts "
          "may be too stiff beside the rest",
          summary_.largest_residual);
      log(LogLevel::warning, warning);
      summary_.message += "; " + warning;
    }
    if (writer_) {
      const Stopwatch watch(analysis_.effort().output_seconds);
      writer_->finish(summary_.status, summary_.message);
    }
    summary_.effort = analysis_.effort();
    return summary_;
  }

 private:
  void run_stage(const Stage& stage) {
    const Protocol& protocol = stage.protocol;
    log(LogLevel::info, fmt::format("stage {}: pattern '{}', {} steps", stage_ + 1, stage.pattern,
                                    protocol.step_count()));
    analysis_.begin(stage);
    envelope_ = {};
    for (std::size_t leg = 0; leg < protocol.reversals.size(); ++leg) {
      const std::size_t steps = protocol.steps_in_leg(leg);
      for (std::size_t step = 1; step <= steps; ++step) {
        take_step(stage, std::lerp(protocol.leg_start(leg), protocol.reversals[leg],
                                   static_cast<double>(step) / static_cast<double>(steps)));
        const bool ended = summary_.status != Status::running;
        const std::size_t frames = study_.output.frames;
        if (ended || step == steps ||
            summary_.steps * frames / total_ != (summary_.steps - 1) * frames / total_) {
          store_frame();
        }
        if (ended) return;
      }
    }
  }

  void take_step(const Stage& stage, double target) {
    const std::size_t cuts_before = analysis_.effort().cuts;
    const StepReport report = analysis_.advance_to(target);
    if (!report.converged) {
      end(Status::failed, fmt::format("stage {}: {}", stage_ + 1, report.failure));
      return;
    }
    ++summary_.steps;
    summary_.largest_residual = std::max(summary_.largest_residual, report.residual);
    if (analysis_.effort().cuts > cuts_before) {
      log(LogLevel::debug, fmt::format("the step to {:g} was cut, and took {} iterations", target,
                                       report.iterations));
    }
    if (stage.gauge) record_row(stage.protocol, report);
    if (options_.on_step && !options_.on_step(summary_.steps, total_) && summary_.steps < total_) {
      end(Status::interrupted,
          fmt::format("interrupted after step {} of {}", summary_.steps, total_));
    }
  }

  void record_row(const Protocol& protocol, const StepReport& report) {
    const HistoryRow row{analysis_.gauge_displacement(),
                         analysis_.gauge_force(),
                         analysis_.load_factor(),
                         report.residual,
                         report.iterations,
                         static_cast<int>(stage_)};
    summary_.largest_force = std::max(summary_.largest_force, row.force);
    summary_.smallest_force = std::min(summary_.smallest_force, row.force);
    if (options_.on_row) options_.on_row(row);
    if (writer_) {
      const Stopwatch watch(analysis_.effort().output_seconds);
      writer_->add_row(row);
    }
    const double loss = envelope_.loss_at(row.displacement, row.force);
    if (protocol.stop_at_strength_loss && loss >= *protocol.stop_at_strength_loss) {
      end(Status::strength_loss,
          fmt::format("the force had fallen by {:.0f}% of its peak at a displacement of {:g}",
                      100 * loss, row.displacement));
    }
  }

  void store_frame() {
    if (!writer_) return;
    const Stopwatch watch(analysis_.effort().output_seconds);
    writer_->add_frame({static_cast<int>(stage_), analysis_.displacements(), analysis_.reactions(),
                        [this](const Mesh::Group& group, const Output& output) {
                          return analysis_.elements().read(group, output);
                        }});
  }

  void end(Status status, std::string message) {
    if (summary_.status != Status::running) return;
    summary_.status = status;
    summary_.message = std::move(message);
  }

  void log(LogLevel level, const std::string& message) const {
    if (options_.log) options_.log(level, message);
  }

  const Study& study_;
  const RunOptions& options_;
  std::size_t total_;
  StaticAnalysis analysis_;
  std::optional<ResultsWriter> writer_;
  std::size_t stage_ = 0;
  Envelope envelope_;
  RunSummary summary_;
};

}  // namespace

RunSummary run(const Study& study, const RunOptions& options) {
  double seconds = 0;
  RunSummary summary;
  {
    const Stopwatch watch(seconds);
    summary = Runner(study, options).run();
  }
  summary.seconds = seconds;
  return summary;
}

std::string check(const Study& study) {
  total_steps(study);
  const StaticAnalysis analysis(study.model, study.stages, study.solver);
  std::string text = fmt::format("{} nodes\n", study.model.node_ids().size());
  for (const Mesh::Group& group : analysis.mesh().groups()) {
    const auto is_of_group = [&](const Model::Element& element) {
      return element.type->declaration->name == group.declaration->name;
    };
    text += fmt::format("{} {} element(s)\n",
                        std::ranges::count_if(study.model.elements(), is_of_group),
                        group.declaration->name);
  }
  text += describe_system(analysis) + "\n";
  int number = 0;
  for (const Stage& stage : study.stages) {
    const auto [low, high] = std::ranges::minmax(stage.protocol.reversals);
    text += fmt::format("stage {}: pattern '{}' under {} control, {} steps between {:g} and {:g}\n",
                        ++number, stage.pattern,
                        stage.control == Control::load ? "load" : "displacement",
                        stage.protocol.step_count(), std::min(low, 0.0), std::max(high, 0.0));
  }
  return text;
}

}  // namespace wythe
