#include "emitters/smt/query.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "emitters/common/names.hpp"

namespace surd {
namespace {

const char* symbol_of(Op op) {
  switch (op) {
    case Op::Neg:
    case Op::Sub: return "-";
    case Op::Add: return "+";
    case Op::Mul: return "*";
    case Op::Div: return "/";
    case Op::Less: return "<";
    case Op::LessEq: return "<=";
    case Op::Greater: return ">";
    case Op::GreaterEq: return ">=";
    case Op::Equal: return "=";
    case Op::NotEqual: return "distinct";
    case Op::IsInteger: return "is_int";
    case Op::Not: return "not";
    case Op::And: return "and";
    case Op::Or: return "or";
    case Op::Implies: return "=>";
    case Op::If: return "ite";
    default: throw std::logic_error("an operator that SMT-LIB does not have");
  }
}

const char* sort_of(Term term) {
  return term->type->is_bool() ? "Bool" : "Real";
}

std::string input_name(Term input) {
  if (input->op == Op::Project) return fmt::format("{}.{}", input_name(input->args[0]), input->index + 1);
  return plain_identifier(*input->name, false);
}

class Encoder {
 public:
  /// The number keeps inputs apart from each other and from the words of SMT-LIB.
  const std::string& declare(Term input) {
    const std::string name = fmt::format("{}!{}", input_name(input), names_.size());
    text += fmt::format("(declare-const {} {})\n", name, sort_of(input));
    if (input->type->is_enumeration()) {
      text += "(assert (or false";
      for (std::size_t i = 0; i < input->type->labels.size(); ++i)
        text += fmt::format(" (= {} {}.0)", name, i);
      text += "))\n";
    }
    return names_[input] = name;
  }

  const std::string& name(Term term) {
    if (const auto found = names_.find(term); found != names_.end()) return found->second;
    std::string encoded = encode(term);
    return names_[term] = std::move(encoded);
  }

  std::string text;
  bool has_integers = false;

 private:
  std::string encode(Term term) {
    if (term->op == Op::Number) return term->number->get_str() + ".0";
    if (term->op == Op::True || term->op == Op::False) return term->op == Op::True ? "true" : "false";
    std::string operands;
    for (Term arg : term->args) operands += " " + name(arg);
    if (term->op == Op::Power) return power(name(term->args[0]), term->index);
    if (term->op == Op::Sqrt) {
      return fixed("root", "(ite (>= {1} 0.0) (and (>= {0} 0.0) (= (* {0} {0}) {1})) (= {0} 0.0))", term);
    }
    if (term->op == Op::Div && integer_value(term->args[1]).value_or(0) == 0) {
      return fixed("quotient", "(ite (= {2} 0.0) (= {0} 0.0) (= (* {0} {2}) {1}))", term);
    }
    has_integers = has_integers || term->op == Op::IsInteger;
    return define(sort_of(term), fmt::format("({}{})", symbol_of(term->op), operands));
  }

  std::string define(const char* sort, const std::string& value) {
    std::string defined = fmt::format("t{}", ++count_);
    text += fmt::format("(define-fun {} () {} {})\n", defined, sort, value);
    return defined;
  }

  /// In `equation`, {0} is the new variable, and {1} and {2} are the first and the last operand.
  std::string fixed(const char* stem, const char* equation, Term term) {
    std::string variable = fmt::format("{}{}", stem, ++count_);
    text += fmt::format(
        "(declare-const {} Real)\n(assert {})\n", variable,
        fmt::format(fmt::runtime(equation), variable, name(term->args.front()), name(term->args.back())));
    return variable;
  }

  std::string power(const std::string& base, std::uint32_t exponent) {
    if (exponent <= 1) return exponent == 0 ? "1.0" : base;
    const std::string half = power(base, exponent / 2);
    return define("Real", fmt::format("(* {0} {0}{1})", half, exponent % 2 == 0 ? "" : " " + base));
  }

  std::unordered_map<Term, std::string> names_;
  std::size_t count_ = 0;
};

}  // namespace

SmtQuery smt_query(std::string_view title, const TermList& inputs, Term formula) {
  Encoder encoder;
  SmtQuery query;
  for (Term input : inputs) query.variables.push_back(encoder.declare(input));
  const std::string goal = encoder.name(formula);
  std::string comment(title);
  for (char& c : comment) c = static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  query.script = fmt::format("; Written by surd.\n; {}\n(set-logic {})\n{}(assert {})\n(check-sat)\n",
                             comment, encoder.has_integers ? "ALL" : "QF_NRA", encoder.text, goal);
  return query;
}

}  // namespace surd
