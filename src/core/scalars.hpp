#pragma once

#include <cstddef>
#include <vector>

#include "core/term.hpp"

namespace surd {

/// `all` has an item for each real and Boolean part of some values, which have the `types`. These are the
/// items of the value at `position`.
template <class Item>
std::vector<Item> items_of(const std::vector<Item>& all, const std::vector<Type>& types,
                           std::size_t position) {
  const auto width = [&](std::size_t i) { return static_cast<std::ptrdiff_t>(scalar_count(types[i])); };
  auto start = all.begin();
  for (std::size_t i = 0; i < position; ++i) start += width(i);
  return {start, start + width(position)};
}

/// The reverse of `scalars`: a term of the type, whose real and Boolean parts are taken from `next` on.
inline Term from_scalars(Terms& terms, Type type, TermList::const_iterator& next) {
  if (!type->is_tuple()) return *next++;
  TermList parts;
  parts.reserve(type->parts.size());
  for (Type part : type->parts) parts.push_back(from_scalars(terms, part, next));
  return terms.tuple(type, std::move(parts));
}

}  // namespace surd
