#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "emitters/c/facts.hpp"
#include "emitters/common/names.hpp"
#include "fixed/routine.hpp"

namespace surd::c {

/// The C names of a theory's functions and of their macros. None depends on which functions are asked for.
class GlobalNames {
 public:
  GlobalNames(const Theory& theory, const std::string& stem);

  const FunctionNames& of(const Function* function) const { return entries_.at(function); }
  const std::string& guard() const { return guard_; }
  /// A name for a value of an enumeration.
  std::string enumerator(const std::string& label) { return names_.fresh(prefix_ + label); }
  const Names* all() const { return &names_; }

 private:
  Names names_;
  std::string prefix_;
  std::string guard_;
  std::unordered_map<const Function*, FunctionNames> entries_;
};

/// The parameters of a routine in C.
struct Interface {
  Interface(const fixed::Routine& routine, const GlobalNames& globals);

  Names names;  ///< For the locals.
  std::vector<std::string> inputs;
  std::vector<std::string> results;  ///< Pointers. A test has none.
  std::string parameters;
  std::string arguments;
};

/// The body of a C function, and a bound on the bytes of its own variables.
struct Body {
  std::string text;
  std::size_t bytes = 0;
  bool light = false;  ///< Once optimised, it needs next to no stack.
};

Body filter_body(const fixed::Routine& routine, const Interface& interface);
Body exact_body(const fixed::Routine& routine, const Interface& interface);

}  // namespace surd::c
