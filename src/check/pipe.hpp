#pragma once

#include <string_view>

namespace surd {

/// Throws Fault::Limit for a system call that failed with the error number `cause`.
[[noreturn]] void throw_system_limit(std::string_view action, int cause);

/// Owns the two ends of a pipe. Programs that surd starts do not inherit them. A closed end is -1.
class Pipe {
 public:
  Pipe();
  ~Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int reader() const { return reader_; }
  int writer() const { return writer_; }
  void close_reader();
  void close_writer();

 private:
  int reader_ = -1;
  int writer_ = -1;
};

}  // namespace surd
