#include "cli/output_folder.hpp"

#include <fmt/core.h>

#include <optional>

#include "cli/staging.hpp"
#include "core/diagnostic.hpp"
#include "core/text_hash.hpp"

namespace surd {
namespace {

namespace fs = std::filesystem;

// What surd generates says so near its start. A copy cannot, so this file lists the copies that surd made.
constexpr std::string_view kMark = "Written by surd";
constexpr std::size_t kMarkWithin = 80;
constexpr const char* kCopyList = ".surd-copies";

/// The line for a copy in the list: a hash, which tells whether it was edited since, and the name.
std::string entry_for(const std::string& name, std::string_view text) {
  return fmt::format("{} {}\n", text_hash(text), name);
}

[[noreturn]] void refuse(const fs::path& path) {
  throw Error(Fault::Input, {},
              fmt::format("{} is in the way, and surd did not write it; choose another place for the output",
                          path.string()));
}

/// What is at a path, unless that is `wanted` already. A link, a folder or a pipe is never surd's.
struct Present {
  Present(const fs::path& path, const std::string& wanted) {
    std::error_code ignored;
    const fs::file_status status = fs::symlink_status(path, ignored);
    if (!fs::exists(status)) return;
    if (fs::is_regular_file(path, ignored)) bytes = load_bytes(path.string());
    same = bytes == wanted;
    if (!same && !fs::is_regular_file(status)) refuse(path);
  }

  std::optional<std::string> bytes;
  bool same = false;
};

}  // namespace

std::vector<const TextFile*> pointers_to(const std::vector<TextFile>& files) {
  std::vector<const TextFile*> pointers;
  pointers.reserve(files.size());
  for (const TextFile& file : files) pointers.push_back(&file);
  return pointers;
}

void write_output(const fs::path& folder, const std::vector<const TextFile*>& written,
                  const std::vector<TextFile>& copies) {
  std::vector<const TextFile*> changed;
  for (const TextFile* file : written) {
    const Present old(folder / file->name, file->text);
    if (old.same) continue;
    if (old.bytes && old.bytes->substr(0, kMarkWithin).find(kMark) == std::string::npos)
      refuse(folder / file->name);
    changed.push_back(file);
  }
  const std::string old_list = Present(folder / kCopyList, "").bytes.value_or("");
  TextFile list{kCopyList, old_list};
  for (const TextFile& copy : copies) {
    for (const TextFile* file : written) {
      if (file->name == copy.name)
        throw Error(Fault::Input, {},
                    fmt::format("the output needs the name {} for a file of its own", copy.name));
    }
    const Present old(folder / copy.name, copy.text);
    if (old.same) continue;
    if (old.bytes) {
      const std::string entry = entry_for(copy.name, *old.bytes);
      if (list.text.find(entry) == std::string::npos) refuse(folder / copy.name);
      list.text.erase(list.text.find(entry), entry.size());
    }
    list.text += entry_for(copy.name, copy.text);
    changed.push_back(&copy);
  }
  if (list.text != old_list) changed.push_back(&list);
  Staging staging(folder);
  for (const TextFile* file : changed) staging.add(*file);
  staging.commit();
}

}  // namespace surd
