#pragma once

#include <catch2/catch.hpp>

#include <map>
#include <memory>
#include <string>

#include "read/pvs/reader.hpp"

namespace surd::pvs_test {

/// Every operator before its operands, as in "(+ x (f y))". Places are left out.
inline std::string show(Term term) {
  static const std::map<Op, std::string> names{
      {Op::True, "true"},  {Op::False, "false"}, {Op::Neg, "-"},
      {Op::Add, "+"},      {Op::Sub, "-"},       {Op::Mul, "*"},
      {Op::Div, "/"},      {Op::Sqrt, "Sqrt"},   {Op::Less, "<"},
      {Op::LessEq, "<="},  {Op::Greater, ">"},   {Op::GreaterEq, ">="},
      {Op::Equal, "="},    {Op::NotEqual, "/="}, {Op::IsInteger, "IsInteger"},
      {Op::Not, "not"},    {Op::And, "and"},     {Op::Or, "or"},
      {Op::Implies, "=>"}, {Op::If, "if"},       {Op::Tuple, "tuple"},
      {Op::Let, "let"},    {Op::Sign, "Sign"},   {Op::Pick, "Pick"},
      {Op::Stack, "Stack"}};
  std::string text;
  switch (term->op) {
    case Op::At: return show(term->args[0]);
    case Op::Number: return term->number->get_str();
    case Op::Variable: return *term->name;
    case Op::Project: return show(term->args[0]) + "`" + std::to_string(term->index + 1);
    case Op::Power: text = "^" + std::to_string(term->index); break;
    case Op::Call: text = term->callee->theory + "." + term->callee->name; break;
    default: text = names.at(term->op);
  }
  for (Term arg : term->args) text += " " + show(arg);
  return term->args.empty() ? text : "(" + text + ")";
}

inline std::string repeat(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

inline SourcePtr source(const std::string& text) {
  return std::make_shared<SourceFile>("no-such-folder/t.pvs", text);
}

/// The theory t, whose declarations start on line 2.
inline SourcePtr theory_of(const std::string& declarations) {
  return source("t: THEORY BEGIN\n" + declarations + "\nEND t\n");
}

/// "line:column: message" of the Error that `work` throws, after "limit " for Fault::Limit.
template <typename Work>
std::string failure(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    const Location& where = error.where();
    REQUIRE(where.file);
    return (error.fault() == Fault::Limit ? "limit " : "") +
           where.text().substr(where.file->path().size() + 1) + ": " + error.what();
  }
  return "no error";
}

/// The body of the definition named f.
inline std::string body(const SourcePtr& file, const ReadOptions& options = {}) {
  Terms terms;
  return show(read_pvs(terms, file, options).find("f")->body);
}

/// Why the definition named f is unreadable. The file as a whole must be read.
inline std::string refusal(const SourcePtr& file, const ReadOptions& options = {}) {
  Terms terms;
  const Theory theory = read_pvs(terms, file, options);
  return failure([&] { theory.find("f"); });
}

}  // namespace surd::pvs_test
