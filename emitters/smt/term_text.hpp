#pragma once

#include "emitters/common/outline.hpp"
#include "emitters/smt/syntax.hpp"

namespace surd::solver_output {

/// What a term may mention.
struct Vocabulary {
  const Syntax& syntax;
  Names names = syntax.names();
  std::unordered_map<Term, std::string> written{};  ///< Variables, and terms that a definition names.
  FunctionNames functions{};
};

/// A lowered dag, with a let for what it shares. The lets' names avoid `taken`.
std::string term_text(const Vocabulary& vocabulary, const Names& taken, Term term);

}  // namespace surd::solver_output
