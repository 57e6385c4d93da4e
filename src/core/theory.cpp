#include "core/theory.hpp"

#include <fmt/core.h>

#include "core/coq_form.hpp"

namespace surd {

Phrase& Phrase::operator<<(std::string_view more) {
  text += more;
  return *this;
}

Phrase& Phrase::operator<<(Term term) {
  text += kHole;
  terms.push_back(term);
  return *this;
}

Phrase& Phrase::operator<<(const Phrase& more) {
  text += more.text;
  terms.insert(terms.end(), more.terms.begin(), more.terms.end());
  return *this;
}

std::string Theory::name_of(const SourcePtr& file) const {
  const auto found = places.find(file);
  return found != places.end() ? found->second : file->name();
}

std::vector<const Function*> Theory::select(const std::string& wanted) const {
  for (const bool whole : {true, false}) {
    const auto means = [&](const std::string& path) {
      return whole ? path == wanted : language == Language::Coq && path.ends_with("." + wanted);
    };
    std::vector<const Function*> found;
    for (const Function* function : functions) {
      if (means(function->coq ? function->coq->name.path : function->name)) found.push_back(function);
    }
    if (!found.empty()) return found;
    for (const Unreadable& entry : unreadable) {
      if (means(entry.name)) throw Error(entry.error);
    }
  }
  throw Error(Fault::Input, {}, fmt::format("{} has no definition named '{}'", name, wanted));
}

const Function* Theory::find(const std::string& wanted) const {
  return select(wanted).front();
}

}  // namespace surd
