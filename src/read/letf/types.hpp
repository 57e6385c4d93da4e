#pragma once

#include <string>
#include <vector>

#include "core/term.hpp"

namespace surd::letf {

/// Types that are found by unification. One that nothing fixes is a number.
class Types {
 public:
  using Id = std::size_t;
  static constexpr Id kNumber = 0;
  static constexpr Id kTruth = 1;

  Id unknown() { return add({Kind::Unknown}); }
  Id pair(Id first, Id second) { return add({Kind::Pair, first, second}); }
  /// Throws an input error at `where` unless the two can be made one.
  void unify(Id expected, Id found, const Location& where);
  /// Throws Fault::Limit at `where` if the type has too many parts.
  Type finished(Terms& terms, Id id, const Location& where);

 private:
  enum class Kind { Number, Truth, Unknown, Pair };

  struct Entry {
    Kind kind;
    Id first = 0;
    Id second = 0;
    Id same = 0;  ///< Itself, or an entry that it was made one with.
    Type finished = nullptr;
    std::size_t width = 1;
  };

  Id add(Entry entry);
  Id root(Id id);
  bool merge(Id a, Id b, const Location& where);
  bool occurs(Id unknown, Id id, std::size_t& room, const Location& where);
  std::string text(Id id, int depth);

  std::vector<Entry> entries_{{Kind::Number}, {.kind = Kind::Truth, .same = kTruth}};
};

}  // namespace surd::letf
