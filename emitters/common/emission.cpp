#include "emitters/common/emission.hpp"

#include <stdexcept>

namespace surd {

namespace {

std::string_view embedded(std::string_view name) {
  for (const auto& [file, text] : std::initializer_list<std::pair<std::string_view, std::string_view>>{
#include "library_files.inc"
       }) {
    if (file == name) return text;
  }
  throw std::logic_error("no such library file");
}

}  // namespace

void Emission::add_library(const std::string& name, std::string_view first_line) {
  std::string text(first_line);
  if (name == kStrategies) {
    for (const char* part :
         {"commands", "lemmas", "steps", "unfolding", "uses", "facts", "twins", "domains", "tccs"})
      text.append("\n").append(embedded(std::string(part) + ".lisp"));
  } else {
    text.append("\n").append(embedded(name));
  }
  files.push_back({name, std::move(text)});
}

void Emission::add_strategies(std::string_view part) {
  for (TextFile& file : files) {
    if (file.name == kStrategies) file.text.append("\n").append(embedded(part));
  }
}

void Emission::check_sources(const Theory& source) {
  const std::vector<SourcePtr> own = source.own_files();
  for (std::size_t i = 1; i <= own.size(); ++i) record.files.push_back(source.name_of(own[i % own.size()]));
}

}  // namespace surd
