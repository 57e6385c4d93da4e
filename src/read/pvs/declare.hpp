#pragma once

#include <set>
#include <string>
#include <vector>

#include "read/pvs/scope.hpp"
#include "read/pvs/signature.hpp"

namespace surd::pvs {

/// Enters the declarations of one theory into its scope, and lists its definitions in `theory`. Imports are
/// the caller's to follow. A fault in a declaration stays with its entry.
class Declarer {
 public:
  Declarer(Terms& terms, Scope& scope, const Limits& limits, Theory& theory)
      : terms_(terms), scope_(scope), limits_(limits), theory_(theory), signatures_(terms, scope) {}

  void formal(const Declaration& declaration);
  void declare(const Declaration& declaration);

 private:
  Entry outline(Entry::Kind kind, const Declaration& declaration, const Name& name) const;
  Entry type(const Declaration& declaration, const Name& name);
  Entry value(const Declaration& declaration, const Name& name);
  void define(Entry& entry, const Declaration& declaration, const Name& name);
  void datatype(const Declaration& declaration);
  void enumeration(const TypeExpr& type);
  void add_refused(const Name& name, std::vector<Shape> parameters, const Error& error);
  void refuse_repetition(const Entry& entry, const Name& name) const;
  void refuse_parameters(const Declaration& declaration, const Name& name) const;

  Terms& terms_;
  Scope& scope_;
  const Limits& limits_;
  Theory& theory_;
  Signatures signatures_;
};

/// Adds every name that `module` declares, and its own.
void collect_names(const Module& module, std::set<std::string>& into);

}  // namespace surd::pvs
