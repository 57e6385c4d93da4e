#include "emitters/html/markup.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd::html {

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      out += fmt::format("&#{};", static_cast<int>(c));
    } else {
      out += static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' ? ' ' : c;
    }
  }
  return out;
}

std::string line_id(const AuditReport& report, const Location& where) {
  for (const auto* files : {&report.sources, &report.outputs}) {
    const auto found = std::find(files->begin(), files->end(), where.file);
    if (found == files->end()) continue;
    return fmt::format("{}{}-{}", files == &report.sources ? "source" : "output", found - files->begin(),
                       where.file->line_at(where.offset));
  }
  return "";
}

}  // namespace surd::html
