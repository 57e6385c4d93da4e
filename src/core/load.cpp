#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "core/encoding.hpp"

namespace surd {
namespace {

constexpr std::size_t kLargestFile = std::size_t{1} << 30U;

[[noreturn]] void cannot_read(const std::string& path, const char* cause, Fault fault = Fault::Input) {
  throw Error(fault, {}, fmt::format("cannot read {}: {}", path, cause));
}

void limit_size(const std::string& path, std::uintmax_t size) {
  if (size > kLargestFile) cannot_read(path, "it is larger than 1 GiB", Fault::Limit);
}

std::string read_to_end(std::FILE* file, const std::string& path) {
  std::string bytes;
  std::array<char, std::size_t{1} << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    limit_size(path, bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file) != 0) cannot_read(path, std::strerror(errno));
  return bytes;
}

}  // namespace

std::string load_bytes(const std::string& path) {
  // Opening it again would fail where it is a socket, or another user's pipe.
  if (path == "/dev/stdin") return read_to_end(stdin, "standard input");
  std::error_code failure;
  if (std::filesystem::is_directory(path, failure)) cannot_read(path, "it is a folder");
  if (const std::uintmax_t size = std::filesystem::file_size(path, failure); !failure) limit_size(path, size);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) cannot_read(path, std::strerror(errno));
  return read_to_end(file.get(), path);
}

SourcePtr load_source(const std::string& path) {
  return decode_source(path, load_bytes(path));
}

}  // namespace surd
