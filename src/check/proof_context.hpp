#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "certificate/certificate.hpp"

namespace surd::replaying {

/// Says why something does not hold. `within` adds where.
struct Flaw {
  std::string why;
};

inline void require(bool holds, const char* why) {
  if (!holds) throw Flaw{why};
}

template <typename List>
const auto& entry(const List& list, Index number, const char* what) {
  if (number >= list.size()) throw Flaw{std::string("there is no ") + what + " " + std::to_string(number)};
  return list[number];
}

/// Runs `check` on each number below `count`, and says in a flaw which one had it.
template <typename Check>
void within(const char* what, std::size_t count, const Check& check) {
  for (Index i = 0; i < count; ++i) {
    try {
      check(i);
    } catch (const Flaw& flaw) {
      throw Flaw{what + (" " + std::to_string(i)) + ": " + flaw.why};
    }
  }
}

/// What has been accepted so far.
struct Context {
  Terms& terms;
  const Certificate& certificate;
  /// The functions that may be called, with their bodies as dags.
  std::unordered_map<const Function*, Term> bodies{};
  /// For each accepted theorem, what it concludes about its target's parameters.
  std::vector<TermList> concluded{};
};

/// The terms over some distinct variables and the accepted functions.
class Scope {
 public:
  Scope(const Context& context, const TermList& variables);

  void require_closed(Term term);
  void require_closed(const TermList& list);

 private:
  const Context& context_;
  TermSet closed_;
};

/// Whether path `above` is `path` or one that it extends.
bool leads_to(const Theorem& theorem, Index above, Index path);

/// `terms` for `variables`, which they must match in number and type.
void require_fit(const TermList& variables, const TermList& terms);

/// That a theorem says that its target is its subject, and assumes no more than it may.
void check_statement(Context& context, const Theorem& theorem);

/// That a step follows from earlier ones. The theorem's paths have been checked.
void check_step(Context& context, const Theorem& theorem, Index number);

}  // namespace surd::replaying
