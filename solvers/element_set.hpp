#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "libfem/mesh.hpp"

namespace wythe {

inline constexpr int max_threads = 1024;

/// `requested` if it is above zero, else WYTHE_THREADS, else the number of cores.
int thread_count(int requested);

/// A mesh's cells in blocks, with their history. The blocks do not depend on the number of threads,
/// and neither does any result.
class ElementSet {
 public:
  struct Block {
    std::unique_ptr<ElementBlock> elements;
    std::vector<std::size_t> cells;
  };

  ElementSet(const Mesh& mesh, std::optional<Plane> plane, int threads);
  ElementSet(const ElementSet&) = delete;
  ElementSet& operator=(const ElementSet&) = delete;
  ~ElementSet();

  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  [[nodiscard]] std::optional<Plane> plane() const { return plane_; }
  HistoryStore& history() { return history_; }
  /// The threads in use: one where the model is too small to gain from more.
  [[nodiscard]] int threads() const;

  /// Calls `work` with each block's index, in any order.
  void for_each_block(const std::function<void(std::size_t)>& work);

  /// An output of a group's cells as last committed, [cell][component].
  [[nodiscard]] std::vector<double> read(const Mesh::Group& group, const Output& output) const;

 private:
  struct Workers;

  std::optional<Plane> plane_;
  HistoryStore history_;
  std::vector<Block> blocks_;
  std::unique_ptr<Workers> workers_;
};

}  // namespace wythe
