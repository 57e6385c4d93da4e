#include "read/coq/command.hpp"

#include <algorithm>
#include <array>

namespace surd::coq {
namespace {

struct Row {
  Command command;
  std::string_view words;  ///< Each between two spaces.
};

constexpr std::array<Row, 21> kCommands{{
    {Command::Definition, " Definition "},
    {Command::ProofEnd, " Qed Defined Admitted Abort Save "},
    {Command::Proof, " Proof "},
    {Command::Statement, " Lemma Theorem Fact Remark Corollary Proposition Property Goal Next Obligation "},
    {Command::Recursive, " Fixpoint CoFixpoint Function Equations "},
    {Command::Let, " Let "},
    {Command::Named, " Example Instance SubClass "},
    {Command::Derived, " Scheme Combined Functional Coercion Canonical Primitive "},
    {Command::MayProve, " Add Derive Final "},
    {Command::Inductive, " Inductive CoInductive Variant Record Structure Class "},
    {Command::Assumption, " Axiom Axioms Parameter Parameters Conjecture Conjectures "},
    {Command::Variable, " Variable Variables Hypothesis Hypotheses Context "},
    {Command::Tactic, " Ltac "},
    {Command::Notation, " Notation Infix Reserved Abbreviation "},
    {Command::Scope, " Open Close "},
    {Command::ScopeUse, " Delimit Bind "},
    {Command::Require, " Require From "},
    {Command::Import, " Import Export Include "},
    {Command::Section, " Section "},
    {Command::Module, " Module "},
    {Command::End, " End "},
}};

constexpr std::string_view kIgnored =
    " About Admit Arguments Attributes Back BackTo Cd Check Collection Comments Compute Constraint Create"
    " Debug Declare Disable Elpi Enable Eval Existing Extract Extraction Format Generalizable Generate Hint"
    " Identity Implicit Inspect Load Locate Ltac2 Number Numeral Obligations Opaque Optimize Prenex Preterm"
    " Print Pwd QuickChick Recursive Register Remove Reset Search SearchHead SearchPattern SearchRewrite"
    " Separate Set Show Solve Strategy String Tactic Test Transparent Type Typeclasses Undelimit Universe"
    " Universes Unset ";

bool lists(std::string_view words, std::string_view word) {
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    if (words[at - 1] == ' ' && words[at + word.size()] == ' ') return true;
  }
  return false;
}

/// The positions of the tokens in [from, to) that are outside brackets and matches, and of the tokens that
/// open these.
std::vector<std::size_t> outer_positions(const Sentence& sentence, std::size_t from, std::size_t to) {
  std::vector<std::size_t> positions;
  std::size_t depth = 0;
  for (std::size_t i = from; i < to; ++i) {
    if (depth == 0) positions.push_back(i);
    const Token& token = sentence[i];
    if (token.opens() || token.is("match") || token.is("lazymatch") || token.is("multimatch")) ++depth;
    if (depth > 0 && (token.closes() || token.is("end"))) --depth;
  }
  return positions;
}

std::vector<std::size_t> outer_positions(const Sentence& sentence) {
  return outer_positions(sentence, 1, sentence.tokens.size());
}

using Names = std::vector<std::string_view>;

void add_name(Names& names, const Token& token) {
  if (is_identifier(token.text) && !token.is("_")) names.push_back(token.text);
}

/// The position after the attributes that start at `at`.
std::size_t past_attributes(const Sentence& sentence, std::size_t at) {
  while (sentence[at].is("#")) {
    while (at < sentence.tokens.size() && !sentence[at].is("]")) ++at;
    ++at;
  }
  return at;
}

Names mutual_names(const Sentence& sentence, std::size_t first) {
  Names names;
  add_name(names, sentence[first]);
  for (const std::size_t at : outer_positions(sentence)) {
    if (sentence[at].is("with")) add_name(names, sentence[at + 1]);
  }
  return names;
}

void add_fields(Names& names, const Sentence& sentence, std::size_t brace) {
  add_name(names, sentence[past_attributes(sentence, brace + 1)]);
  std::size_t depth = 0;
  for (std::size_t at = brace; at < sentence.tokens.size(); ++at) {
    if (sentence[at].opens()) ++depth;
    if (sentence[at].closes() && --depth == 0) return;
    if (depth == 1 && sentence[at].is(";")) add_name(names, sentence[past_attributes(sentence, at + 1)]);
  }
}

Names inductive_names(const Sentence& sentence) {
  Names names = mutual_names(sentence, sentence[1].is(">") ? 2 : 1);
  std::size_t lets = 0;
  for (const std::size_t at : outer_positions(sentence)) {
    const Token& token = sentence[at];
    if (token.is("where")) break;
    if (token.is("let")) ++lets;
    if (token.is(":=") && lets > 0) {
      --lets;
    } else if (token.is(":=") || token.is("|")) {
      const std::size_t next = past_attributes(sentence, at + 1);
      if (!sentence[next].is("with")) add_name(names, sentence[next]);
      const std::size_t brace = sentence[next].is_word() ? next + 1 : next;
      if (token.is(":=") && sentence[brace].is("{")) add_fields(names, sentence, brace);
    }
  }
  return names;
}

/// "a b : T", or several such groups in brackets.
Names assumed_names(const Sentence& sentence) {
  Names names;
  const auto add_group = [&](std::size_t from) {
    std::size_t to = from;
    while (sentence[to].is_word()) ++to;
    if (!sentence[to].text.starts_with(":") && !sentence[to].is("@")) return;
    for (; from < to; ++from) add_name(names, sentence[from]);
  };
  add_group(sentence[1].is("Inline") ? 2 : 1);
  for (const std::size_t at : outer_positions(sentence)) {
    if (sentence[at].text.starts_with(":")) break;
    if (sentence[at].opens()) add_group(at + 1);
  }
  return names;
}

Names derived_names(const Sentence& sentence) {
  if (sentence[0].is("Combined")) return mutual_names(sentence, 2);
  if (!has_body(sentence)) return {};
  return mutual_names(sentence, sentence[1].is("Scheme") || sentence[1].is("Structure") ? 2 : 1);
}

NotationText notation_in(std::string_view quoted, bool infix) {
  NotationText notation{quoted, infix ? "_" : "", {}, {}};
  std::string_view rest = quoted.substr(1, quoted.size() - 2);
  while (!rest.empty()) {
    std::string_view part = rest.substr(0, rest.find_first_of(" \t\r\n"));
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
    if (part.empty()) continue;
    const bool variable = !infix && is_identifier(part);
    if (part.size() > 2 && part.front() == '\'' && part.back() == '\'')
      part = part.substr(1, part.size() - 2);
    (variable ? notation.variables : notation.terminals).push_back(part);
    notation.key.append(notation.key.empty() ? "" : " ").append(variable ? "_" : part);
  }
  if (infix) notation.key += " _";
  return notation;
}

}  // namespace

Command command_of(const Sentence& sentence) {
  const Token& first = sentence[0];
  if (!first.is_word() || first.text[0] < 'A' || first.text[0] > 'Z') return Command::Unknown;
  const Token& second = sentence[1];
  if ((first.is("Obligation") && second.is("Tactic")) || (first.is("Proof") && second.is("Mode")) ||
      (first.is("Export") && (second.is("Set") || second.is("Unset")))) {
    return Command::Ignored;
  }
  if (first.is("Proof") && second.kind != Token::Kind::Stop && !second.is("using") && !second.is("with")) {
    return Command::ProofEnd;
  }
  if (first.is("Declare") && second.is("Morphism")) return Command::MayProve;
  if (first.text.starts_with("HB.")) return Command::MayProve;
  for (const Row& row : kCommands) {
    if (lists(row.words, first.text)) return row.command;
  }
  return lists(kIgnored, first.text) ? Command::Ignored : Command::Unknown;
}

bool has_body(const Sentence& sentence) {
  std::size_t binders = 0;  // In the type, each let and fix has a ":=" of its own.
  for (const std::size_t at : outer_positions(sentence)) {
    const Token& token = sentence[at];
    if (token.is("let") || ((token.is("fix") || token.is("cofix")) && !sentence[at - 1].is("let"))) ++binders;
    if (token.is(":=") && binders-- == 0) return true;
  }
  return false;
}

bool opens_module(const Sentence& sentence) {
  std::size_t constraints = 0;  // Each "with Definition" and "with Module" has a ":=" of its own.
  for (const std::size_t at : outer_positions(sentence)) {
    if (sentence[at].is("with")) ++constraints;
    if (sentence[at].is(":=") && constraints-- == 0) return false;
  }
  return true;
}

Names declared_names(const Sentence& sentence, Command command) {
  Names names;
  switch (command) {
    case Command::Statement:
      if (sentence[0].is("Goal") || sentence[0].is("Next") || sentence[0].is("Obligation")) return {};
      return mutual_names(sentence, 1);
    case Command::Recursive: return mutual_names(sentence, 1);
    case Command::Let: add_name(names, sentence[sentence[1].text.ends_with("Fixpoint") ? 2 : 1]); break;
    case Command::Definition:
    case Command::Named:
    case Command::Tactic: add_name(names, sentence[1]); break;
    case Command::Notation:
      if (sentence[0].is_any({"Notation", "Abbreviation"})) add_name(names, sentence[1]);
      break;
    case Command::MayProve:
      for (const std::size_t at : outer_positions(sentence)) {
        if (sentence[at].is("as") || sentence[at].is("As")) add_name(names, sentence[at + 1]);
      }
      break;
    case Command::Derived: return derived_names(sentence);
    case Command::Inductive: return inductive_names(sentence);
    case Command::Assumption:
    case Command::Variable: return assumed_names(sentence);
    default: break;
  }
  return names;
}

std::vector<std::string> implied_names(const Sentence& sentence) {
  std::vector<std::string> names;
  for (const std::string_view type : mutual_names(sentence, 1)) {
    if (sentence[0].is("Inductive")) {
      for (const char* ending : {"_ind", "_rec", "_rect", "_sind"})
        names.push_back(std::string(type) + ending);
    } else if (!sentence[0].is("Variant") && !sentence[0].is("CoInductive")) {
      names.push_back("Build_" + std::string(type));
    }
  }
  return names;
}

std::vector<NotationText> notations_of(const Sentence& sentence, Command command) {
  std::vector<NotationText> notations;
  for (const std::size_t at : outer_positions(sentence)) {
    const Token& before = sentence[at - 1];
    const bool leads = command == Command::Notation && at == (sentence[0].is("Reserved") ? 2 : 1);
    const bool follows = before.is("where") || (before.is("and") && !notations.empty());
    if (sentence[at].kind == Token::Kind::String && (leads || follows)) {
      notations.push_back(notation_in(sentence[at].text, before.is("Infix")));
    } else if (!notations.empty() && before.is(":") && sentence[at].is_word()) {
      notations.back().scope = sentence[at].text;
    }
  }
  return notations;
}

}  // namespace surd::coq
