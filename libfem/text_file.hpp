#pragma once

#include <filesystem>
#include <string>

namespace wythe {

inline constexpr std::size_t max_text_bytes = 64 << 20;

/// A file's text as UTF-8 with line feeds. It may be saved as UTF-8, or as UTF-16 or UTF-32 with a
/// byte-order mark, with any line ends. Throws InputError.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace wythe
