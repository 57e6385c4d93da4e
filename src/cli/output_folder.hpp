#pragma once

#include <filesystem>
#include <vector>

#include "core/file.hpp"

namespace surd {

std::vector<const TextFile*> pointers_to(const std::vector<TextFile>& files);

/// Writes all of the files into a folder, which is made if need be, or none of them. `copies` are copies of
/// the user's files. A file that is there with other content is replaced only if surd wrote it.
void write_output(const std::filesystem::path& folder, const std::vector<const TextFile*>& written,
                  const std::vector<TextFile>& copies);

}  // namespace surd
