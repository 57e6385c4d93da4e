#include "emitters/letf/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "certificate/format.hpp"
#include "core/rewrite.hpp"
#include "core/share.hpp"
#include "emitters/common/fold.hpp"

namespace surd::letf_output {
namespace {

std::string letf_name(std::string_view name) {
  const auto is_part = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '?';
  };
  const bool legal = !name.empty() &&
                     (std::isalpha(static_cast<unsigned char>(name[0])) != 0 || name[0] == '_') &&
                     std::all_of(name.begin(), name.end(), is_part);
  return legal ? std::string(name) : plain_identifier(name, true);
}

std::string nested(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) text.append("(").append(parts[i]).append(separator);
  return text.append(parts.back()).append(parts.size() - 1, ')');
}

}  // namespace

Names letf_names() {
  Names names(letf_name);
  names.reserve_words(
      "let letf in if then else fi fst snd sqrt not true false True False THEORY IMPORTING BEGIN END "
      "Token_pvs");
  for (const std::string_view own : {kSignName, kPickName}) names.reserve(std::string(own));
  return names;
}

std::string LetfPrinter::type(Type type) {
  return type->is_tuple() ? product(type->parts) : type->is_bool() ? "Bo" : "Num";
}

std::string LetfPrinter::product(const std::vector<Type>& parts) {
  std::vector<std::string> texts(parts.size());
  std::transform(parts.begin(), parts.end(), texts.begin(), type);
  return nested(texts, " * ");
}

std::string LetfPrinter::pattern(const std::vector<std::string>& variables) const {
  return nested(variables, ", ");
}

void LetfPrinter::lay_out(Text& text, std::size_t indent, Term term) {
  for (term = bare(term); term->op == Op::Let; term = bare(term->args[1])) {
    const std::string head = fmt::format("let {} =", let_pattern(term));
    if (const Op op = bare(term->args[0])->op; op == Op::Let || op == Op::If) {
      text.line(indent, head);
      lay_out(text, indent + 2, term->args[0]);
    } else {
      text.line(indent, head + " " + expression(term->args[0]));
    }
    text.extend(" in");
  }
  constexpr std::uint32_t kLargestBranch = 16;
  if (term->op != Op::If || term->size <= kLargestBranch) return text.line(indent, expression(term));
  text.line(indent, fmt::format("if {} then", expression(term->args[0])));
  lay_out(text, indent + 2, term->args[1]);
  text.line(indent, "else");
  lay_out(text, indent + 2, term->args[2]);
  text.line(indent, "fi");
}

const Printer::Keywords& LetfPrinter::keywords() const {
  static constexpr Keywords kWords{"let", "=", "in", "if", "then", "else if", "else", "fi"};
  return kWords;
}

Printer::Level LetfPrinter::level_of(Term term) const {
  switch (term->op) {
    case Op::Let: return kAny;
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Implies: return kLogic;
    case Op::Add:
    case Op::Sub: return kSum;
    case Op::Mul:
    case Op::Div: return kProduct;
    case Op::Neg:
    case Op::Power: return kPrefix;
    case Op::Call: return term->args.empty() ? kAtom : kApplication;
    case Op::Sqrt:
    case Op::Project:
    case Op::Sign:
    case Op::Pick: return kApplication;
    default: return is_comparison(term->op) ? kComparison : kAtom;
  }
}

void LetfPrinter::write_pairs(const TermList& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    out += i + 1 < parts.size() ? "(" : "";
    write(parts[i], kAny);
    out += i + 1 < parts.size() ? ", " : "";
  }
  out.append(parts.size() - 1, ')');
}

void LetfPrinter::write_call(std::string_view function, const TermList& arguments) {
  out += function;
  if (arguments.empty()) return;
  out += arguments.size() == 1 ? " (" : " ";
  write_pairs(arguments);
  out += arguments.size() == 1 ? ")" : "";
}

void LetfPrinter::write_projection(Term term) {
  const bool last = term->index + 1 == term->args[0]->type->parts.size();
  const std::size_t steps = term->index + (last ? 0 : 1);
  for (std::size_t i = 0; i < steps; ++i)
    out.append(i == 0 ? "" : "(").append(i == 0 && !last ? "fst " : "snd ");
  write(term->args[0], kAtom);
  out.append(steps - 1, ')');
}

void LetfPrinter::write_bare(Term term) {
  const TermList& args = term->args;
  const Op op = term->op;
  if (op == Op::Tuple) return write_pairs(args);
  if (write_common(term)) return;
  uses_sign = uses_sign || op == Op::Sign;
  uses_pick = uses_pick || op == Op::Pick;
  switch (op) {
    case Op::True:
    case Op::False: out += operator_name(op); break;
    case Op::Sqrt:
    case Op::Not: out.append(operator_name(op)) += ' '; return write(args[0], kAtom);
    case Op::Sign: return write_call(kSignName, args);
    case Op::Pick: return write_call(kPickName, args);
    case Op::Call: return write_call(functions_.at(term->callee), args);
    case Op::Project: return write_projection(term);
    case Op::Stack:
      return write(with_lets(terms_, unstacked(terms_, term), [](Term part) { return part->op == Op::Let; }),
                   kAtom);
    case Op::Implies: return write_bare(terms_.make(Op::Or, {terms_.make(Op::Not, {args[0]}), args[1]}));
    case Op::And:
    case Op::Or: {
      const auto side = [&](Term arg) {
        return bare(arg)->op == op || bare(arg)->op == Op::Not ? kLogic : kComparison;
      };
      return write_infix(term, op == Op::And ? " && " : " || ", side(args[0]), side(args[1]));
    }
    default:
      write_infix(term, fmt::format(" {} ", op == Op::NotEqual ? "<>" : operator_name(op)), kSum, kSum);
  }
}

}  // namespace surd::letf_output
