#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/script.hpp"

namespace surd {

/// The kinds of file that surd transforms.
enum class Format { Pvs, Coq, SmtLib, Yices, Letf };

struct FormatEntry {
  Format format;
  std::string_view name;  ///< On the command line.
  std::string_view ending;
};

constexpr std::array<FormatEntry, 5> kFormats{{{Format::Pvs, "pvs", ".pvs"},
                                               {Format::Coq, "coq", ".v"},
                                               {Format::SmtLib, "smt2", ".smt2"},
                                               {Format::Yices, "yices", ".ys"},
                                               {Format::Letf, "letf", ".letf"}}};

inline const FormatEntry& entry_of(Format format) {
  return kFormats.at(static_cast<std::size_t>(format));
}

inline bool is_script(Format format) {
  return format == Format::SmtLib || format == Format::Yices;
}

std::optional<Format> format_named(std::string_view name);

/// By the ending, in any case. Throws an input error for one that stands for none.
Format format_of(const std::string& path);

/// Loads a file, or standard input for `-`. Unless `from` is empty, the file is of that format and its name
/// gets that ending.
SourcePtr load_input(const std::string& path, const std::string& from);

/// Reads an SMT-LIB or a Yices file, by its ending.
Script read_script(Terms& terms, const SourcePtr& file, const Limits& limits);

}  // namespace surd
