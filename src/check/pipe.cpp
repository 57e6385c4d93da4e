#include "check/pipe.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/diagnostic.hpp"

namespace surd {
namespace {

/// If surd was started without a standard stream, a pipe would take its number and be mistaken for it.
int above_standard_streams(int descriptor) {
  if (descriptor > STDERR_FILENO) return descriptor;
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(descriptor);
  return moved;
}

}  // namespace

void throw_system_limit(std::string_view action, int cause) {
  throw Error(Fault::Limit, {}, fmt::format("cannot {}: {}", action, std::generic_category().message(cause)));
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_limit("open a pipe", errno);
  reader_ = above_standard_streams(ends[0]);
  writer_ = above_standard_streams(ends[1]);
  if (reader_ < 0 || writer_ < 0) {
    close_reader();
    close_writer();
    throw_system_limit("open a pipe", EMFILE);
  }
}

Pipe::~Pipe() {
  close_reader();
  close_writer();
}

void Pipe::close_reader() {
  if (reader_ >= 0) close(std::exchange(reader_, -1));
}

void Pipe::close_writer() {
  if (writer_ >= 0) close(std::exchange(writer_, -1));
}

}  // namespace surd
