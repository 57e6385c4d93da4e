#include "core/theory.hpp"

#include <fmt/core.h>

namespace surd {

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
