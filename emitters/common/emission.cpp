#include "emitters/common/emission.hpp"

#include <stdexcept>

namespace surd {

void Emission::add_library(const std::string& name, std::string_view first_line) {
  for (const auto& [file, text] : std::initializer_list<std::pair<std::string_view, std::string_view>>{
#include "library_files.inc"
       }) {
    if (file == name) return files.push_back({name, std::string(first_line).append("\n").append(text)});
  }
  throw std::logic_error("no such library file");
}

void Emission::check_sources(const Theory& source) {
  const std::vector<SourcePtr> own = source.own_files();
  for (std::size_t i = 1; i <= own.size(); ++i) record.files.push_back(own[i % own.size()]->name());
}

}  // namespace surd
