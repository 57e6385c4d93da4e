#pragma once

#include <deque>

#include "read/coq/notation.hpp"
#include "read/coq/standard.hpp"
#include "read/coq/types.hpp"

namespace surd::coq {

/// What all the files of one reading share.
struct Session {
  Terms& terms;
  const Limits& limits;
  bool recursion = false;  ///< See ReadOptions.
  bool naturals = false;   ///< nat is read, from the first file on that has a Fixpoint.
  Types types{terms};
  Modules modules = {};
  std::vector<std::string> missing = {};    ///< Required, and neither found nor well known.
  Table<std::string_view> scope_keys = {};  ///< From Delimit Scope.
  std::vector<Assumed*> section = {};       ///< What the open Sections assume, in order.
  Table<Entity> library = {};               ///< Rmin, nonzeroreal and the like, once they are used.
  std::map<const CoqType*, const Function*> equalities = {};
  std::deque<Assumed> assumed = {};
  std::deque<Macro> macros = {};
  std::deque<GrammarRule> rules = {};
};

}  // namespace surd::coq
