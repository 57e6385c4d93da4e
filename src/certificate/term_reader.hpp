#pragma once

#include <map>
#include <unordered_set>

#include "certificate/json_cursor.hpp"

namespace surd::json_form {

/// Reads the tables of types, terms and functions, to which the proof refers by the numbers of their rows.
class TermReader : public Cursor {
 protected:
  TermReader(Terms& terms, const SourceFile& file, const Json& json, Certificate& certificate)
      : Cursor(file, json), terms_(terms), certificate_(certificate) {}

  /// The certificate has its source by now, and gets its guards.
  void read_terms();
  /// Only a function's body may hold a let.
  Term term(const Json& number) const;
  TermList term_list(const Rows& numbers) const;
  const Function* function(const Json& number);
  /// Adds the domain of a PVS source function to the certificate. None if it has no conditions.
  const Function* predicate_of(const Function* owner);

  Terms& terms_;
  Certificate& certificate_;

 private:
  void note_variables(const Json& lemma);
  void note_target(const Json& theorem);
  void limit_width(Type type);
  bool has_naturals() const;
  void read_type(const Json& row);
  Term variable(const Json& row);
  Term node(const Json& row, bool& has_let);
  void read_term(const Json& row);
  void note_type(Type type);
  const Function* source_function(const Json& number);
  void list_function(const Json& row);

  std::vector<Type> types_;
  TermList nodes_;
  std::vector<bool> with_let_;
  std::vector<const Function*> functions_;
  std::unordered_map<Index, Function*> declared_;  ///< The recursive targets, by their rows.
  std::unordered_set<Index> schematic_;            ///< The rows of the lemmas' variables.
  std::unordered_map<Index, Location> target_places_;
  std::unordered_map<Type, std::size_t> widths_;
  std::map<std::pair<std::string, std::string>, std::vector<const Function*>> overloads_;
};

}  // namespace surd::json_form
