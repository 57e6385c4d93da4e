#include "read/limits.hpp"

#include <fmt/core.h>

namespace surd {

Error past_nesting(const Location& where, const Limits& limits) {
  return {Fault::Limit, where,
          fmt::format("this is nested more than {} deep; --max-nesting raises the limit", limits.nesting)};
}

Error past_height(const Location& where, const Limits& limits) {
  return {Fault::Limit, where,
          fmt::format("this term is a chain of operations more than {} deep", limits.height)};
}

}  // namespace surd
