#include "emitters/coq/syntax.hpp"

#include <fmt/core.h>

#include <array>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"

namespace surd::coq_output {
namespace {

const char* comparison_symbol(Op op, bool boolean) {
  constexpr std::array kPropositions{" < ", " <= ", " > ", " >= ", " = ", " <> "};
  constexpr std::array kTests{" <? ", " <=? ", " >? ", " >=? ", " =? ", " <>? "};
  return (boolean ? kTests : kPropositions)
      .at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Less));
}

}  // namespace

std::string CoqPrinter::type(Type type) const {
  if (!type->is_tuple())
    return vocabulary_.standard(type->is_bool() ? "bool" : type->is_natural() ? "nat" : "R");
  std::vector<std::string> parts;
  for (Type part : type->parts)
    parts.push_back(part->is_tuple() ? "(" + this->type(part) + ")" : this->type(part));
  return join(parts, " * ");
}

std::string CoqPrinter::binders(const TermList& variables) {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    text += (i == 0 || variables[i - 1]->type != variables[i]->type ? " (" : " ") + name(variables[i]);
    if (i + 1 == variables.size() || variables[i + 1]->type != variables[i]->type)
      text += " : " + type(variables[i]->type) + ")";
  }
  return text;
}

std::string CoqPrinter::quantifier(const TermList& variables, bool typed) {
  if (variables.empty()) return "";
  return fmt::format("forall{}, ", typed ? binders(variables) : " " + join(expressions(variables), " "));
}

std::string CoqPrinter::proposition(Term fact, bool bracketed) {
  const TermList& args = fact->args;
  if (fact->op == Op::Implies) {
    const std::string premise = proposition(args[0], true);
    const std::string text = premise + " -> " + proposition(args[1]);
    return bracketed ? "(" + text + ")" : text;
  }
  if (!is_comparison(fact->op)) return spelled_out(fact);
  const std::string left = expression(args[0], kSum);
  return left + comparison_symbol(fact->op, false) + expression(args[1], kSum);
}

const Printer::Keywords& CoqPrinter::keywords() const {
  static constexpr Keywords kWords{"let", ":=", "in", "if", "then", "else if", "else", ""};
  return kWords;
}

std::string CoqPrinter::pattern(const std::vector<std::string>& variables) const {
  return fmt::format("{}({})", variables.size() > 2 ? "'" : "", join(variables, ", "));
}

void CoqPrinter::match_on(Term counter) {
  counter_ = counter;
  predecessor_ = names.fresh("k");
}

bool CoqPrinter::is_match(Term branch) const {
  if (counter_ == nullptr || branch->op != Op::If) return false;
  Term test = bare(branch->args[0]);
  return test->op == Op::Equal && test->args[0] == counter_ && integer_value(test->args[1]) == 0;
}

bool CoqPrinter::is_matched_predecessor(Term term) const {
  return successors_ > 0 && is_predecessor(term, counter_);
}

void CoqPrinter::match_block(Text& text, std::size_t indent, Term branch) {
  text.line(indent, fmt::format("match {} with", name(counter_)));
  write_arm(text, indent, fmt::format("| {} =>", vocabulary_.standard("O")), branch->args[1]);
  ++successors_;
  write_arm(text, indent, fmt::format("| {} {} =>", vocabulary_.standard("S"), predecessor_),
            branch->args[2]);
  --successors_;
  text.line(indent, "end");
}

void CoqPrinter::write_match(Term branch) {
  out += fmt::format("match {} with {} => ", name(counter_), vocabulary_.standard("O"));
  write(branch->args[1], kAny);
  out += fmt::format(" | {} {} => ", vocabulary_.standard("S"), predecessor_);
  ++successors_;
  write(branch->args[2], kAny);
  --successors_;
  out += " end";
}

Printer::Level CoqPrinter::level_of(Term term) const {
  if (is_matched_predecessor(term)) return kAtom;
  switch (term->op) {
    case Op::Number:
    case Op::True:
    case Op::False:
    case Op::Tuple: return kAtom;
    case Op::Let:
    case Op::If: return kAny;
    // `||` and `&&` bind as tightly as `+` and `*`.
    case Op::Add:
    case Op::Sub:
    case Op::Or: return kSum;
    case Op::Mul:
    case Op::Div:
    case Op::And: return kProduct;
    case Op::Neg:
    case Op::Power: return kPrefix;
    case Op::Call: return term->args.empty() ? kAtom : kApplication;
    default:
      return is_comparison(term->op) && !term->args[0]->type->is_bool() && !term->args[0]->type->is_natural()
                 ? kComparison
                 : kApplication;
  }
}

void CoqPrinter::write_application(const std::string& function, const TermList& arguments) {
  out += function;
  if (!arguments.empty()) out += ' ';
  write_list(arguments, " ", kAtom);
}

/// A tuple of n parts is n - 1 pairs, nested to the left.
void CoqPrinter::write_projection(Term term) {
  const std::size_t firsts = term->args[0]->type->parts.size() - 1 - term->index;
  const std::size_t count = firsts + (term->index > 0 ? 1 : 0);
  for (std::size_t i = 0; i < count; ++i) {
    out += (i > 0 ? "(" : "") + vocabulary_.standard(i == 0 && term->index > 0 ? "snd" : "fst") + " ";
  }
  write(term->args[0], kAtom);
  out.append(count - 1, ')');
}

void CoqPrinter::write_tree(Term tree) {
  if (tree->op != Op::Tuple) return write_application(vocabulary_.standard("surd_num"), {tree});
  out += vocabulary_.standard("surd_ext");
  for (Term half : tree->args) {
    out += " (";
    write_tree(half);
    out += ')';
  }
}

void CoqPrinter::write_stack(Term term) {
  out += vocabulary_.standard("surd_stack_sign") + " [";
  for (std::size_t i = 1; i < term->args.size(); ++i) {
    if (i > 1) out += "; ";
    write_tree(term->args[i]);
  }
  out += "] (";
  write_tree(term->args[0]);
  out += ')';
}

void CoqPrinter::write_bare(Term term) {
  if (is_match(term)) return write_match(term);
  if (is_matched_predecessor(term) || (term->op == Op::Number && term->type->is_natural())) {
    out += term->op == Op::Number ? term->number->get_str() + "%nat" : predecessor_;
    return;
  }
  if (write_common(term)) return;
  const auto apply = [&](const char* function) {
    write_application(vocabulary_.standard(function), term->args);
  };
  switch (term->op) {
    case Op::True: return apply("true");
    case Op::False: return apply("false");
    case Op::Sqrt: return apply("sqrt");
    case Op::IsInteger: return apply("surd_integer");
    case Op::Sign: return apply("surd_sign");
    case Op::Pick: return apply("surd_pick");
    case Op::Not: return apply("negb");
    case Op::Implies: return apply("implb");
    case Op::And: return write_infix(term, " && ", kProduct, kPrefix);
    case Op::Or: return write_infix(term, " || ", kSum, kProduct);
    case Op::Project: return write_projection(term);
    case Op::Stack: return write_stack(term);
    case Op::Call: return write_application(vocabulary_.function(term->callee), term->args);
    default: break;
  }
  if (term->args[0]->type->is_natural()) return write_application("Nat.eqb", term->args);
  if (!term->args[0]->type->is_bool())
    return write_infix(term, comparison_symbol(term->op, true), kSum, kSum);
  if (term->op == Op::NotEqual) out += vocabulary_.standard("negb") + " (";
  write_application("Bool.eqb", term->args);
  if (term->op == Op::NotEqual) out += ')';
}

}  // namespace surd::coq_output
