#include "read/format.hpp"

#include <fmt/core.h>

#include <cctype>

#include "core/encoding.hpp"
#include "read/smt/reader.hpp"
#include "read/yices/reader.hpp"

namespace surd {

std::optional<Format> format_named(std::string_view name) {
  for (const FormatEntry& entry : kFormats) {
    if (entry.name == name) return entry.format;
  }
  return std::nullopt;
}

Format format_of(const std::string& path) {
  std::string lower = path;
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const FormatEntry& entry : kFormats) {
    if (lower.ends_with(entry.ending)) return entry.format;
  }
  throw Error(
      Fault::Input, {},
      fmt::format("cannot tell the language of {}: expected a .pvs, .v, .smt2, .ys or .letf file", path));
}

SourcePtr load_input(const std::string& path, const std::string& from) {
  const std::optional<Format> named = format_named(from);
  if (!named && path == "-")
    throw Error(Fault::Input, {}, "say with --from which language standard input is in");
  const Format format = named ? *named : format_of(path);
  const SourcePtr file = path == "-" ? decode_source("stdin", load_bytes("/dev/stdin")) : load_source(path);
  const std::string name = file->stem().append(entry_of(format).ending);
  return name == file->name() ? file : file->renamed(name);
}

Script read_script(Terms& terms, const SourcePtr& file, const Limits& limits) {
  return format_of(file->name()) == Format::Yices ? read_yices(terms, file, limits)
                                                  : read_smtlib(terms, file, limits);
}

}  // namespace surd
