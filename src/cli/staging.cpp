#include "cli/staging.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <utility>

#include "core/diagnostic.hpp"

namespace surd {
namespace {

namespace fs = std::filesystem;

volatile std::sig_atomic_t held_signal = 0;

void hold_signal(int signal) {
  // Past the limit on a file's size, the write fails too, and that is reported.
  if (signal != SIGXFSZ) held_signal = signal;
}

bool exchange_files(const fs::path& a, const fs::path& b) {
  return renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0;
}

[[noreturn]] void cannot_write(const fs::path& path, int cause) {
  throw Error(Fault::Input, {}, fmt::format("cannot write {}: {}", path.string(), std::strerror(cause)));
}

}  // namespace

Staging::Staging(fs::path folder) : folder_(std::move(folder)) {
  struct sigaction holding {};
  holding.sa_handler = hold_signal;
  holding.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals.at(i), &holding, &earlier_.at(i));
}

Staging::~Staging() {
  std::error_code ignored;
  for (const Staged& file : files_) fs::remove(file.temporary, ignored);
  for (const fs::path& folder : made_) rmdir(folder.c_str());
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals.at(i), &earlier_.at(i), nullptr);
  const int signal = held_signal;
  held_signal = 0;
  if (signal != 0) std::raise(signal);
}

void Staging::make_folder(const fs::path& folder) {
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

void Staging::add(const TextFile& file) {
  const fs::path path = folder_ / file.name;
  make_folder(path.parent_path());
  files_.push_back({path.parent_path() / fmt::format(".surd-{}-{}", getpid(), files_.size()), path});
  std::ofstream out(files_.back().temporary, std::ios::binary);
  out << file.text;
  out.close();
  if (!out) cannot_write(path, errno);
}

void Staging::commit() {
  for (auto file = files_.begin(); file != files_.end(); ++file) {
    file->exchanged = exchange_files(file->temporary, file->path);
    if (file->exchanged || std::rename(file->temporary.c_str(), file->path.c_str()) == 0) continue;
    const int cause = errno;
    for (auto done = files_.begin(); done != file; ++done) {
      if (!done->exchanged || !exchange_files(done->temporary, done->path)) unlink(done->path.c_str());
    }
    cannot_write(file->path, cause);
  }
  made_.clear();
}

}  // namespace surd
