#pragma once

#include "emitters/coq/syntax.hpp"

namespace surd::coq_output {

/// The functions between the source's own types and their plain forms; see core/coq_form.hpp.
class OwnTypes {
 public:
  explicit OwnTypes(Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  /// Makes `parts` available for the type; with `rebuilt`, also `of_parts` and `whole`.
  void add(const CoqType* type, bool rebuilt);
  /// The definitions and lemmas for all that were added, and what the tactic has to know of them.
  void write(Text& text) const;

  /// As the source has it.
  std::string type(const CoqType* type) const;
  /// The function to the plain form.
  std::string parts(const CoqType* type) const;
  /// The plain form of `value`, and the value of a plain form. Both take an atom and give one.
  std::string plain(const CoqType* type, const std::string& value) const;
  std::string rebuilt(const CoqType* type, const std::string& value) const;
  /// The lemma that a value is rebuilt from its plain form.
  std::string whole(const CoqType* type) const;

 private:
  struct Functions {
    std::string parts;
    std::string of_parts{};
    std::string whole{};
  };

  std::string to_plain(const CoqType* type, const std::string& value, Names& names) const;
  std::string from_plain(const CoqType* type, const std::string& value) const;
  void write_hooks(Text& text) const;

  Vocabulary& vocabulary_;
  std::vector<const CoqType*> order_;  ///< Each after its parts.
  std::unordered_map<const CoqType*, Functions> functions_;
};

/// An atom without the brackets around it.
std::string unbracketed(const std::string& atom);

}  // namespace surd::coq_output
