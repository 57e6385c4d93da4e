#include "core/theory.hpp"

#include <fmt/core.h>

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

const Function* Theory::find(const std::string& wanted) const {
  for (const Function* function : functions) {
    if (function->name == wanted) return function;
  }
  for (const Unreadable& entry : unreadable) {
    if (entry.name == wanted) throw Error(entry.error);
  }
  throw Error(Fault::Input, {}, fmt::format("{} has no definition named '{}'", name, wanted));
}

}  // namespace surd
