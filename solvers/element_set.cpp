#include "solvers/element_set.hpp"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <map>

#include "libfem/error.hpp"

namespace wythe {
namespace {

/// Small enough for a block's arrays to stay in cache through one update.
constexpr std::size_t block_capacity = 32;
/// In stored numbers. Below this, waking threads costs more than they save.
constexpr std::size_t least_threaded_work = 300'000;

}  // namespace

int thread_count(int requested) {
  if (requested > 0) return requested;
  const char* setting = std::getenv("WYTHE_THREADS");  // NOLINT(concurrency-mt-unsafe): read only
  const std::string_view text = setting ? setting : "";
  if (text.empty()) return tbb::info::default_concurrency();
  int count = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, count).ptr != end || count < 1 || count > max_threads) {
    throw InputError(fmt::format("WYTHE_THREADS must be a whole number from 1 to {}, not '{}'",
                                 max_threads, text));
  }
  return count;
}

struct ElementSet::Workers {
  explicit Workers(int threads) : arena(threads) {}
  tbb::task_arena arena;
  tbb::affinity_partitioner affinity;
};

ElementSet::ElementSet(const Mesh& mesh, std::optional<Plane> plane, int threads) : plane_(plane) {
  std::map<std::pair<const Formulation*, int>, std::size_t> open_blocks;
  for (std::size_t index = 0; index < mesh.cells().size(); ++index) {
    const Mesh::Cell& cell = mesh.cells()[index];
    const int key = cell.formulation->block_key(mesh.corners(cell), plane);
    const auto [open, is_new] = open_blocks.try_emplace({cell.formulation.get(), key});
    if (is_new || blocks_[open->second].cells.size() == block_capacity) {
      open->second = blocks_.size();
      blocks_.emplace_back();
    }
    blocks_[open->second].cells.push_back(index);
  }

  std::size_t work = 0;
  for (Block& block : blocks_) {
    const Mesh::Cell& first = mesh.cells()[block.cells.front()];
    BlockGeometry geometry{plane, first.formulation->node_count(), {}};
    for (const std::size_t cell : block.cells) {
      for (const Vec3& corner : mesh.corners(mesh.cells()[cell]))
        geometry.positions.push_back(corner);
    }
    try {
      block.elements = first.formulation->make_block(geometry, history_);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} element {}: {}", first.declaration->name, first.element_id,
                                   error.what()));
    }
    work += block.cells.size() * block.elements->unknowns() * block.elements->unknowns();
  }
  threads = std::min(threads, tbb::info::default_concurrency());
  if (threads > 1 && work + history_.committed().size() >= least_threaded_work) {
    workers_ = std::make_unique<Workers>(threads);
  }
}

ElementSet::~ElementSet() = default;

int ElementSet::threads() const { return workers_ ? workers_->arena.max_concurrency() : 1; }

void ElementSet::for_each_block(const std::function<void(std::size_t)>& work) {
  if (!workers_) {
    for (std::size_t index = 0; index < blocks_.size(); ++index) work(index);
    return;
  }
  workers_->arena.execute(
      [&] { tbb::parallel_for(std::size_t{0}, blocks_.size(), work, workers_->affinity); });
}

std::vector<double> ElementSet::read(const Mesh::Group& group, const Output& output) const {
  const std::size_t width = output.components.size();
  std::vector<double> values(group.cells.size() * width);
  for (const Block& block : blocks_) {
    if (!std::ranges::binary_search(group.cells, block.cells.front())) continue;
    std::vector<double> own(block.cells.size() * width);
    block.elements->read(output.name, history_.committed().data(), own);
    for (std::size_t e = 0; e < block.cells.size(); ++e) {
      const auto row = std::ranges::lower_bound(group.cells, block.cells[e]) - group.cells.begin();
      std::copy_n(&own[e * width], width, &values[row * width]);
    }
  }
  return values;
}

}  // namespace wythe
