#include "cli/output_folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>

#include "core/diagnostic.hpp"

namespace surd {
namespace {

namespace fs = std::filesystem;

// What surd generates says so near its start. A copy cannot, so this file lists the copies that surd made.
constexpr std::string_view kMark = "Written by surd";
constexpr std::size_t kMarkWithin = 80;
constexpr const char* kCopyList = ".surd-copies";

/// The line for a copy in the list: an FNV-1a hash, which tells whether it was edited since, and the name.
std::string entry_for(const std::string& name, std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  return fmt::format("{:016x} {}\n", hash, name);
}

/// Holds back the signals that end the program, so that they come between two whole outputs.
class Uninterrupted {
 public:
  Uninterrupted() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) earlier_.at(i) = std::signal(kSignals.at(i), note);
  }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) std::signal(kSignals.at(i), earlier_.at(i));
    if (const int signal = pending; signal != 0 && signal != SIGXFSZ) std::raise(signal);
    pending = 0;
  }

 private:
  static void note(int signal) { pending = signal; }

  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
  static inline volatile std::sig_atomic_t pending = 0;
  std::array<void (*)(int), kSignals.size()> earlier_{};
};

/// Files under temporary names, which are removed, with the folders made for them, unless they are committed.
class Staging {
 public:
  explicit Staging(fs::path folder) : folder_(std::move(folder)) { make(folder_); }
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    std::error_code ignored;
    for (const auto& [temporary, path] : files_) fs::remove(temporary, ignored);
    for (const fs::path& part : made_) fs::remove(part, ignored);
  }

  void add(const TextFile& file) {
    const auto& [temporary, path] = files_.emplace_back(
        folder_ / fmt::format(".surd-{}-{}", getpid(), files_.size()), folder_ / file.name);
    make(path.parent_path());
    std::ofstream out(temporary, std::ios::binary);
    out << file.text;
    out.close();
    if (!out)
      throw Error(Fault::Input, {}, fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
  }

  void commit() {
    for (const auto& [temporary, path] : files_) {
      std::error_code error;
      fs::rename(temporary, path, error);
      if (error)
        throw Error(Fault::Input, {}, fmt::format("cannot write {}: {}", path.string(), error.message()));
    }
    made_.clear();
  }

 private:
  void make(const fs::path& folder) {
    std::error_code error;
    std::vector<fs::path> missing;
    for (fs::path part = fs::absolute(folder, error); !error && !fs::exists(part, error);
         part = part.parent_path())
      missing.push_back(part);
    made_.insert(made_.begin(), missing.begin(), missing.end());
    fs::create_directories(folder, error);
    if (error)
      throw Error(Fault::Input, {},
                  fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  }

  fs::path folder_;
  std::vector<fs::path> made_;
  std::vector<std::pair<fs::path, fs::path>> files_;
};

SourcePtr existing(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) ? load_source(path.string()) : nullptr;
}

[[noreturn]] void refuse(const fs::path& path) {
  throw Error(Fault::Input, {},
              fmt::format("{} is in the way, and surd did not write it; choose another place for the output",
                          path.string()));
}

}  // namespace

void write_output(const fs::path& folder, const std::vector<const TextFile*>& written,
                  const std::vector<TextFile>& copies) {
  std::vector<const TextFile*> changed;
  for (const TextFile* file : written) {
    const SourcePtr old = existing(folder / file->name);
    if (old && old->text() == file->text) continue;
    if (old && std::string_view(old->text()).substr(0, kMarkWithin).find(kMark) == std::string_view::npos)
      refuse(folder / file->name);
    changed.push_back(file);
  }
  const SourcePtr old_list = existing(folder / kCopyList);
  TextFile list{kCopyList, old_list ? old_list->text() : ""};
  for (const TextFile& copy : copies) {
    for (const TextFile* file : written) {
      if (file->name == copy.name)
        throw Error(Fault::Input, {},
                    fmt::format("the output needs the name {} for a file of its own", copy.name));
    }
    const SourcePtr old = existing(folder / copy.name);
    if (old && old->text() == copy.text) continue;
    if (old) {
      const std::string entry = entry_for(copy.name, old->text());
      if (list.text.find(entry) == std::string::npos) refuse(folder / copy.name);
      list.text.erase(list.text.find(entry), entry.size());
    }
    list.text += entry_for(copy.name, copy.text);
    changed.push_back(&copy);
  }
  if (list.text != (old_list ? old_list->text() : "")) changed.push_back(&list);
  const Uninterrupted guard;
  Staging staging(folder);
  for (const TextFile* file : changed) staging.add(*file);
  staging.commit();
}

}  // namespace surd
